/* The system's own threads. Python's cannot be given a core, and are still there for a moment after a join. */
#ifdef _WIN32
#include <process.h>

__declspec(dllimport) unsigned long __stdcall WaitForSingleObject(void *handle, unsigned long milliseconds);
__declspec(dllimport) int __stdcall CloseHandle(void *handle);
#else
#include <pthread.h>
#endif
#ifdef __linux__
#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>
#endif

typedef struct {
    void (*run)(void *);
    void *argument;
#ifdef _WIN32
    void *handle;
#else
    pthread_t handle;
#endif
#ifdef __linux__
    long id;
    cpu_set_t cores; /* those that its starter may use; none if that is unknown */
#endif
} SystemThread;

#ifdef __linux__
/* In a virtual machine, Linux passes over a core that has been idle for long, and queues a new thread behind
 * its starter, where it can wait for milliseconds. So a thread begins on any core but its starter's. */
static void send_to_another_core(SystemThread *thread) {
    int own = sched_getcpu();
    if (own < 0 || sched_getaffinity(0, sizeof thread->cores, &thread->cores)) CPU_ZERO(&thread->cores);
    if (CPU_COUNT(&thread->cores) < 2) return;
    cpu_set_t others = thread->cores;
    CPU_CLR(own, &others);
    pthread_setaffinity_np(thread->handle, sizeof others, &others);
}

/* For the thread itself to call, once its starter has sent it. */
static void allow_every_core(SystemThread *thread) {
    thread->id = syscall(SYS_gettid);
    if (CPU_COUNT(&thread->cores) > 1) sched_setaffinity(0, sizeof thread->cores, &thread->cores);
}

/* A thread that has ended counts as one of the process's until the system has cleared it away. Under a debugger that
 * can take any time, so the wait has an end. */
static void wait_until_gone(const SystemThread *thread) {
    for (int tries = 0; tries < 2000 && syscall(SYS_tgkill, getpid(), thread->id, 0) == 0; tries++)
        tries < 1000 ? sched_yield() : usleep(100);
}
#else
static void send_to_another_core(SystemThread *thread) {}
static void allow_every_core(SystemThread *thread) {}
static void wait_until_gone(const SystemThread *thread) {}
#endif

#ifdef _WIN32
static unsigned __stdcall enter_thread(void *thread) {
    ((SystemThread *)thread)->run(((SystemThread *)thread)->argument);
    return 0;
}

static int create_thread(SystemThread *thread) {
    thread->handle = (void *)_beginthreadex(NULL, 0, enter_thread, thread, 0, NULL);
    return thread->handle != NULL;
}

static void join_thread(SystemThread *thread) { WaitForSingleObject(thread->handle, 0xffffffff); }
static void release_thread(SystemThread *thread, int joined) { CloseHandle(thread->handle); }
#else
static void *enter_thread(void *thread) {
    ((SystemThread *)thread)->run(((SystemThread *)thread)->argument);
    return NULL;
}

static int create_thread(SystemThread *thread) {
    const size_t stack = 4 << 20; /* musl's and macOS's own are too small for Python */
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes)) return 0;
    pthread_attr_setstacksize(&attributes, stack);
    int created = pthread_create(&thread->handle, &attributes, enter_thread, thread) == 0;
    pthread_attr_destroy(&attributes);
    return created;
}

static void join_thread(SystemThread *thread) { pthread_join(thread->handle, NULL); }

static void release_thread(SystemThread *thread, int joined) {
    if (!joined) pthread_detach(thread->handle);
}
#endif
