// What ThreadedC adds to the library. A thread takes and gives one cell: a number or a pointer.

typedef int tid;
typedef struct Mutex Mutex;
typedef struct CondVar CondVar;

int create(void *function, long argument);
int join(int thread);
int self(void);
void exit(long result);
void yield(void);

struct Mutex *newMutex(void);
void lock(struct Mutex *me);
void unlock(struct Mutex *me);

struct CondVar *newCondVar(void);
void wait(struct CondVar *cv, struct Mutex *me);
void signal(struct CondVar *cv);
void broadcast(struct CondVar *cv);
