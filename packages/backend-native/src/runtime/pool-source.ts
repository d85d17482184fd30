import * as printing from "@ein/compiler/printing";

/**
 * The pool of threads. The caller deals each thread a home range of tasks, so that the steps of a
 * time loop find their data in the same cache, and offers the job to each worker. A thread claims
 * the tasks of its own range, then those left in the others. When none is left the caller takes back
 * the offers that are still open, and waits only for the workers that accepted.
 */
export const POOL_SOURCE = `
enum { MAX_THREADS = ${printing.MAX_THREADS}, SPINS = 6000, STACK_BYTES = 8 << 20, NO_TASK = -1 };
/* AWAITED is WORKING with the caller asleep until it ends. */
enum { IDLE, ASLEEP, OFFERED, WORKING, AWAITED };

typedef struct {
  _Alignas(128) _Atomic i32 state;
  i32 failed_task;
  Failure failure;
  pthread_mutex_t lock;
  pthread_cond_t changed;
  _Alignas(128) _Atomic u32 next;
  u32 end, tasks_run;
} Thread;

/* The caller is thread 0. */
static Thread threads[MAX_THREADS];
static i32 thread_count = 1;
static struct {
  _Alignas(128) const Call *call;
  Kernel *kernel;
  i32 threads;
  /* Tasks from this one on are skipped. A failure lowers it, but earlier tasks still run. */
  _Atomic u32 limit;
} job;
static atomic_flag in_use = ATOMIC_FLAG_INIT;

static int change(Thread *thread, i32 from, i32 to) {
  return atomic_compare_exchange_strong(&thread->state, &from, to);
}

/* Waits for the state to stop being awake: by polling at first, and then asleep. */
static void await_change(Thread *thread, i32 awake, i32 asleep) {
  for (int spins = 0; spins < SPINS; spins++) {
    if (thread->state != awake) return;
#if defined __x86_64__
    __asm__ volatile("pause");
#elif defined __aarch64__
    __asm__ volatile("isb");
#endif
  }
  if (!change(thread, awake, asleep)) return;
  pthread_mutex_lock(&thread->lock);
  while (thread->state == asleep) pthread_cond_wait(&thread->changed, &thread->lock);
  pthread_mutex_unlock(&thread->lock);
}

static void announce(Thread *thread, i32 state, i32 asleep) {
  if (atomic_exchange(&thread->state, state) != asleep) return;
  pthread_mutex_lock(&thread->lock);
  pthread_mutex_unlock(&thread->lock);
  pthread_cond_broadcast(&thread->changed);
}

static void work(Thread *self) {
  i32 index = self - threads;
  for (i32 turn = 0; turn < job.threads; turn++) {
    Thread *home = &threads[(index + turn) % job.threads];
    for (u32 task; (task = home->next++) < home->end && task < job.limit; self->tasks_run++) {
      Failure failure;
      if (job.kernel(job.call, &failure, task, index) == DONE) continue;
      if (task > (u32)self->failed_task) continue;
      self->failure = failure;
      job.limit = self->failed_task = task;
    }
  }
}

static void *serve(void *argument) {
  for (Thread *self = argument;;) {
    await_change(self, IDLE, ASLEEP);
    if (!change(self, OFFERED, WORKING)) continue;
    work(self);
    announce(self, IDLE, AWAITED);
  }
}

/* A worker that cannot start never accepts an offer, and the others take its tasks. */
static void start_worker(Thread *thread) {
  pthread_mutex_init(&thread->lock, 0);
  pthread_cond_init(&thread->changed, 0);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, STACK_BYTES);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  /* Signals are for Node's own threads. */
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  pthread_t id;
  pthread_create(&id, &attributes, serve, thread);
  pthread_sigmask(SIG_SETMASK, &before, 0);
  pthread_attr_destroy(&attributes);
}

/* If some tasks fail, it reports the first, as one thread would. */
static int launch(Call *call, Kernel *kernel, i32 tasks) {
  i32 count = tasks < call->threads ? tasks : call->threads;
  /* Another of Node's threads may have the pool. */
  if (count == 1 || atomic_flag_test_and_set(&in_use)) {
    for (i32 task = 0; task < tasks; task++) if (kernel(call, &call->failure, task, 0)) return FAILED;
    return DONE;
  }
  while (thread_count < count) start_worker(&threads[thread_count++]);
  job.call = call;
  job.kernel = kernel;
  job.threads = count;
  atomic_store_explicit(&job.limit, tasks, memory_order_relaxed);
  for (i64 k = 0; k < count; k++) {
    atomic_store_explicit(&threads[k].next, (k * tasks + count - 1) / count, memory_order_relaxed);
    threads[k].end = ((k + 1) * tasks + count - 1) / count;
    threads[k].failed_task = NO_TASK;
  }
  for (i32 k = 1; k < count; k++) announce(&threads[k], OFFERED, ASLEEP);
  work(&threads[0]);
  Thread *first = &threads[0];
  for (Thread *thread = &threads[1]; thread < &threads[count]; thread++) {
    if (!change(thread, OFFERED, IDLE)) await_change(thread, WORKING, AWAITED);
    if ((u32)thread->failed_task < (u32)first->failed_task) first = thread;
  }
  int status = first->failed_task == NO_TASK ? DONE : FAILED;
  if (status == FAILED) call->failure = first->failure;
  atomic_flag_clear(&in_use);
  return status;
}

u32 ein_tasks_run(i32 thread) {
  return threads[thread].tasks_run;
}
`;
