# Thread: a Python function on a thread that starts on another core, and is wholly gone once joined.

cdef double MICRO = 1e6  # microseconds in a second
cdef int TRIES_AWAKE = 500  # some hundreds of microseconds

cdef extern from "Python.h" nogil:
    ctypedef void* PyThread_type_lock
    PyThread_type_lock PyThread_allocate_lock()
    void PyThread_free_lock(PyThread_type_lock lock)
    int PyThread_acquire_lock_timed(PyThread_type_lock lock, long long microseconds, int interruptible)
    void PyThread_release_lock(PyThread_type_lock lock)

cdef extern from "batch/threads.h" nogil:
    ctypedef struct SystemThread:
        void (*run)(void*) noexcept nogil
        void* argument
    bint create_thread(SystemThread* thread)
    void send_to_another_core(SystemThread* thread)
    void allow_every_core(SystemThread* thread)
    void join_thread(SystemThread* thread)
    void wait_until_gone(const SystemThread* thread)
    void release_thread(SystemThread* thread, bint joined)


@cython.final
@cython.no_gc
cdef class Thread:
    """Calls `target` once. Only the thread that starts it may join it."""

    cdef SystemThread system
    cdef PyThread_type_lock running
    cdef object target
    cdef object itself  # keeps it alive while it runs
    cdef bint started
    cdef bint joined

    def __cinit__(self, target):
        self.target, self.running = target, PyThread_allocate_lock()
        if self.running == NULL:
            raise MemoryError
        self.system.run, self.system.argument = run_target, <void*>self

    def __dealloc__(self):
        if self.started:
            release_thread(&self.system, self.joined)
        if self.running != NULL:
            PyThread_free_lock(self.running)

    def start(self):
        """Does nothing if the system has no thread to give. The new one waits for the GIL, held here."""
        if not self.started and create_thread(&self.system):
            self.started, self.itself = True, self
            PyThread_acquire_lock_timed(self.running, 0, False)
            send_to_another_core(&self.system)

    def join(self, double seconds):
        """Wait so long for the target to return. True if the thread is gone, or never began."""
        if self.started and not self.joined:
            with nogil:
                self.joined = acquire_soon(self.running, seconds)
                if self.joined:
                    PyThread_release_lock(self.running)
                    wait_until_gone(&self.system)
                    join_thread(&self.system)
        return self.joined or not self.started


cdef bint acquire_soon(PyThread_type_lock lock, double seconds) noexcept nogil:
    """Threads that share work end together, and waking from sleep would take longer than the wait."""
    for _ in range(TRIES_AWAKE if seconds > 0 else 0):
        if PyThread_acquire_lock_timed(lock, 0, False):
            return True
        give_way()
    return PyThread_acquire_lock_timed(lock, <long long>(MICRO * seconds), False)


cdef void run_target(void* argument) noexcept with gil:
    cdef Thread thread = <Thread>argument
    target, thread.target, thread.itself = thread.target, None, None
    allow_every_core(&thread.system)
    try:
        target()
    finally:
        PyThread_release_lock(thread.running)
