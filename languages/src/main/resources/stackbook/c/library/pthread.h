// POSIX threads and semaphores, made of the lecture's. A mutex or a condition variable is a pointer,
// which gets its object when it is first used. Including pthread.h makes `exit` end all threads.

int __create(void *function, void *argument), __self(void), __trylock(struct Mutex *me);
void *__join(long thread);
void __exit(void *result), __quit(int status), __yield(void);
struct Mutex *__newMutex(void), *__mutexAt(struct Mutex **cell);
struct CondVar *__newCondVar(void), *__condVarAt(struct CondVar **cell);
void __lock(struct Mutex *me), __unlock(struct Mutex *me), __wait(struct CondVar *cv, struct Mutex *me);
void __signal(struct CondVar *cv), __broadcast(struct CondVar *cv);

typedef unsigned long pthread_t;
typedef int pthread_attr_t, pthread_mutexattr_t, pthread_condattr_t;
typedef int pthread_barrierattr_t, pthread_rwlockattr_t;
enum { PTHREAD_CREATE_JOINABLE, PTHREAD_CREATE_DETACHED };
enum { PTHREAD_PROCESS_PRIVATE, PTHREAD_PROCESS_SHARED };
enum { PTHREAD_SCOPE_SYSTEM, PTHREAD_SCOPE_PROCESS };

int pthread_create(unsigned long *thread, const int *attributes, void *(*start)(void *), void *argument) {
  *thread = __create(start, argument);
  return 0;
}

int pthread_join(unsigned long thread, void **result) {
  void *value = __join(thread);
  if (result) *result = value;
  return 0;
}

#define pthread_exit(result) __exit((void *) (result))
#define pthread_self() ((unsigned long) __self())
#define sched_yield() (__yield(), 0)
#define pthread_yield() (__yield(), 0)
int pthread_equal(unsigned long a, unsigned long b) { return a == b; }

// An ended thread keeps nothing that would have to be given back, so attributes change nothing.
int pthread_detach(unsigned long thread) { return 0; }
int pthread_attr_init(int *attributes) { return *attributes = 0; }
int pthread_attr_destroy(int *attributes) { return 0; }
int pthread_attr_setdetachstate(int *attributes, int state) { return 0; }
int pthread_attr_setscope(int *attributes, int scope) { return 0; }
int pthread_attr_setstacksize(int *attributes, unsigned long size) { return 0; }
int pthread_mutexattr_init(int *attributes) { return *attributes = 0; }
int pthread_mutexattr_destroy(int *attributes) { return 0; }

typedef struct Mutex *pthread_mutex_t, *pthread_spinlock_t;
#define PTHREAD_MUTEX_INITIALIZER NULL
#define pthread_mutex_lock(m) (__lock(__mutexAt(m)), 0)
#define pthread_mutex_unlock(m) (__unlock(__mutexAt(m)), 0)
#define pthread_mutex_trylock(m) (__trylock(__mutexAt(m)) ? 0 : 16)
int pthread_mutex_init(struct Mutex **m, const int *attributes) { *m = __newMutex(); return 0; }
int pthread_mutex_destroy(struct Mutex **m) { return 0; }
#define pthread_spin_init(m, shared) pthread_mutex_init(m, NULL)
#define pthread_spin_lock pthread_mutex_lock
#define pthread_spin_unlock pthread_mutex_unlock
#define pthread_spin_trylock pthread_mutex_trylock
#define pthread_spin_destroy pthread_mutex_destroy

typedef struct CondVar *pthread_cond_t;
#define PTHREAD_COND_INITIALIZER NULL
#define pthread_cond_wait(c, m) (__wait(__condVarAt(c), __mutexAt(m)), 0)
#define pthread_cond_signal(c) (__signal(__condVarAt(c)), 0)
#define pthread_cond_broadcast(c) (__broadcast(__condVarAt(c)), 0)
int pthread_cond_init(struct CondVar **c, const int *attributes) { *c = __newCondVar(); return 0; }
int pthread_cond_destroy(struct CondVar **c) { return 0; }

typedef struct { struct Mutex *mutex; int done; } pthread_once_t;
#define PTHREAD_ONCE_INIT {0}
int pthread_once(pthread_once_t *once, void (*start)(void)) {
  __lock(__mutexAt(&once->mutex));
  if (!once->done) start(), once->done = 1;
  __unlock(once->mutex);
  return 0;
}

typedef struct { int value; struct Mutex *mutex; struct CondVar *posted; } sem_t;

int sem_init(sem_t *s, int shared, unsigned value) {
  s->value = value, s->mutex = __newMutex(), s->posted = __newCondVar();
  return 0;
}

int sem_wait(sem_t *s) {
  __lock(__mutexAt(&s->mutex));
  while (s->value == 0) __wait(__condVarAt(&s->posted), s->mutex);
  s->value--;
  __unlock(s->mutex);
  return 0;
}

int sem_trywait(sem_t *s) {
  __lock(__mutexAt(&s->mutex));
  int taken = s->value > 0;
  s->value -= taken;
  __unlock(s->mutex);
  if (!taken) errno = 11;
  return taken - 1;
}

int sem_post(sem_t *s) {
  __lock(__mutexAt(&s->mutex));
  s->value++;
  __signal(__condVarAt(&s->posted));
  __unlock(s->mutex);
  return 0;
}

int sem_getvalue(sem_t *s, int *value) { *value = s->value; return 0; }
int sem_destroy(sem_t *s) { return 0; }

typedef struct { int count, waiting, round; struct Mutex *mutex; struct CondVar *complete; } pthread_barrier_t;
#define PTHREAD_BARRIER_SERIAL_THREAD (-1)

int pthread_barrier_init(pthread_barrier_t *b, const int *attributes, unsigned count) {
  b->count = count, b->waiting = b->round = 0, b->mutex = __newMutex(), b->complete = __newCondVar();
  return count > 0 ? 0 : 22;
}

int pthread_barrier_wait(pthread_barrier_t *b) {
  __lock(b->mutex);
  int round = b->round, last = ++b->waiting == b->count;
  if (last) b->waiting = 0, b->round = !round, __broadcast(b->complete);
  while (b->round == round) __wait(b->complete, b->mutex);
  __unlock(b->mutex);
  return -last;
}

int pthread_barrier_destroy(pthread_barrier_t *b) { return 0; }

// `readers` is -1 while a writer holds the lock. As under glibc, readers are preferred.
typedef struct { int readers; struct Mutex *mutex; struct CondVar *released; } pthread_rwlock_t;
#define PTHREAD_RWLOCK_INITIALIZER {0}

int __enter(pthread_rwlock_t *l, int writes, int waits) {
  __lock(__mutexAt(&l->mutex));
  int busy;
  while ((busy = writes ? l->readers != 0 : l->readers < 0) && waits) __wait(__condVarAt(&l->released), l->mutex);
  if (!busy) l->readers += writes ? -1 : 1;
  __unlock(l->mutex);
  return busy ? 16 : 0;
}

#define pthread_rwlock_rdlock(l) __enter(l, 0, 1)
#define pthread_rwlock_wrlock(l) __enter(l, 1, 1)
#define pthread_rwlock_tryrdlock(l) __enter(l, 0, 0)
#define pthread_rwlock_trywrlock(l) __enter(l, 1, 0)

int pthread_rwlock_unlock(pthread_rwlock_t *l) {
  __lock(__mutexAt(&l->mutex));
  l->readers = l->readers > 0 ? l->readers - 1 : 0;
  __broadcast(__condVarAt(&l->released));
  __unlock(l->mutex);
  return 0;
}

int pthread_rwlock_init(pthread_rwlock_t *l, const int *attributes) { *l = (pthread_rwlock_t) {0}; return 0; }
int pthread_rwlock_destroy(pthread_rwlock_t *l) { return 0; }

// Where one of the macros is named without a call, it is a function.
void (pthread_exit)(void *result) { pthread_exit(result); }
unsigned long (pthread_self)(void) { return pthread_self(); }
int (sched_yield)(void) { return sched_yield(); }
int (pthread_yield)(void) { return pthread_yield(); }
int (pthread_mutex_lock)(struct Mutex **m) { return pthread_mutex_lock(m); }
int (pthread_mutex_unlock)(struct Mutex **m) { return pthread_mutex_unlock(m); }
int (pthread_mutex_trylock)(struct Mutex **m) { return pthread_mutex_trylock(m); }
int (pthread_spin_init)(struct Mutex **m, int shared) { return pthread_spin_init(m, shared); }
int (pthread_cond_wait)(struct CondVar **c, struct Mutex **m) { return pthread_cond_wait(c, m); }
int (pthread_cond_signal)(struct CondVar **c) { return pthread_cond_signal(c); }
int (pthread_cond_broadcast)(struct CondVar **c) { return pthread_cond_broadcast(c); }
int (pthread_rwlock_rdlock)(pthread_rwlock_t *l) { return pthread_rwlock_rdlock(l); }
int (pthread_rwlock_wrlock)(pthread_rwlock_t *l) { return pthread_rwlock_wrlock(l); }
int (pthread_rwlock_tryrdlock)(pthread_rwlock_t *l) { return pthread_rwlock_tryrdlock(l); }
int (pthread_rwlock_trywrlock)(pthread_rwlock_t *l) { return pthread_rwlock_trywrlock(l); }
