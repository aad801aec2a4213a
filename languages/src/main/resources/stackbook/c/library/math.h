// math.h and float.h. A long double is a double.

#define __ONE(name) double name(double x); float name##f(float x); long double name##l(long double x);
#define __TWO(name) double name(double x, double y); float name##f(float x, float y); \
  long double name##l(long double x, long double y);
#define __WITH(name, type) double name(double x, type n); float name##f(float x, type n); \
  long double name##l(long double x, type n);
#define __GIVING(type, name) type name(double x), name##f(float x), name##l(long double x);

__ONE(sin) __ONE(cos) __ONE(tan) __ONE(asin) __ONE(acos) __ONE(atan) __ONE(sinh) __ONE(cosh)
__ONE(tanh) __ONE(asinh) __ONE(acosh) __ONE(atanh) __ONE(exp) __ONE(exp2) __ONE(expm1) __ONE(log)
__ONE(log2) __ONE(log10) __ONE(log1p) __ONE(logb) __ONE(sqrt) __ONE(cbrt) __ONE(fabs) __ONE(ceil)
__ONE(floor) __ONE(trunc) __ONE(round) __ONE(rint) __ONE(nearbyint) __ONE(erf) __ONE(erfc)
__ONE(tgamma) __ONE(lgamma)
__TWO(pow) __TWO(atan2) __TWO(hypot) __TWO(fmod) __TWO(remainder) __TWO(fmin) __TWO(fmax)
__TWO(fdim) __TWO(copysign) __TWO(nextafter)
__WITH(ldexp, int) __WITH(scalbn, int) __WITH(frexp, int *)
__GIVING(long, lround) __GIVING(long long, llround) __GIVING(long, lrint) __GIVING(long long, llrint)
__GIVING(int, ilogb)
double modf(double x, double *whole), fma(double x, double y, double z);
float modff(float x, float *whole), fmaf(float x, float y, float z);
long double modfl(long double x, long double *whole), fmal(long double x, long double y, long double z);

enum { FP_NAN, FP_INFINITE, FP_ZERO, FP_SUBNORMAL, FP_NORMAL };
int isnan(double x), isinf(double x), isfinite(double x), signbit(double x), fpclassify(double x);
int __fpclassify(double x);
int isnormal(double x) { return __fpclassify(x) == 4; }
typedef float float_t;
typedef double double_t;

// These are no macros, so that `#ifndef INFINITY` lets a program define its own.
const float INFINITY = 1 / 0.0f, NAN = -(0 / 0.0f);
double nan(const char *tag) { return -(0 / 0.0); }
#define HUGE_VAL (1 / 0.0)
#define HUGE_VALF (1 / 0.0f)
#define HUGE_VALL (1 / 0.0L)

#define M_E 2.718281828459045
#define M_LOG2E 1.4426950408889634
#define M_LOG10E 0.4342944819032518
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_1_PI 0.3183098861837907
#define M_2_PI 0.6366197723675814
#define M_2_SQRTPI 1.1283791670955126
#define M_SQRT2 1.4142135623730951
#define M_SQRT1_2 0.7071067811865476

#define FLT_RADIX 2
#define FLT_ROUNDS 1
#define FLT_EVAL_METHOD 0
#define DECIMAL_DIG 17
#define FLT_MANT_DIG 24
#define FLT_DIG 6
#define FLT_MIN_EXP (-125)
#define FLT_MAX_EXP 128
#define FLT_MIN_10_EXP (-37)
#define FLT_MAX_10_EXP 38
#define FLT_EPSILON 0x1p-23f
#define FLT_MIN 0x1p-126f
#define FLT_TRUE_MIN 0x1p-149f
#define FLT_MAX 0x1.fffffep127f
#define DBL_MANT_DIG 53
#define DBL_DIG 15
#define DBL_MIN_EXP (-1021)
#define DBL_MAX_EXP 1024
#define DBL_MIN_10_EXP (-307)
#define DBL_MAX_10_EXP 308
#define DBL_EPSILON 0x1p-52
#define DBL_MIN 0x1p-1022
#define DBL_TRUE_MIN 0x1p-1074
#define DBL_MAX 0x1.fffffffffffffp1023
#define LDBL_MANT_DIG 53
#define LDBL_DIG 15
#define LDBL_MIN_EXP (-1021)
#define LDBL_MAX_EXP 1024
#define LDBL_MIN_10_EXP (-307)
#define LDBL_MAX_10_EXP 308
#define LDBL_EPSILON 0x1p-52L
#define LDBL_MIN 0x1p-1022L
#define LDBL_TRUE_MIN 0x1p-1074L
#define LDBL_MAX 0x1.fffffffffffffp1023L
