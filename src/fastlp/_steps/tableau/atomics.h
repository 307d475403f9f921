/* The few atomic operations by which a second thread shares in the rank-k update. */
#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
static inline long shared_add(long *counter, long amount) { return _InterlockedExchangeAdd(counter, amount); }
static inline long shared_get(long *counter) { return _InterlockedOr(counter, 0); }
static inline void shared_set(long *counter, long value) { _InterlockedExchange(counter, value); }
#else
static inline long shared_add(long *counter, long amount) { return __atomic_fetch_add(counter, amount, __ATOMIC_ACQ_REL); }
static inline long shared_get(long *counter) { return __atomic_load_n(counter, __ATOMIC_ACQUIRE); }
static inline void shared_set(long *counter, long value) { __atomic_store_n(counter, value, __ATOMIC_RELEASE); }
#endif

#ifdef _WIN32
__declspec(dllimport) int __stdcall SwitchToThread(void);
static inline void give_way(void) { SwitchToThread(); }
#else
#include <sched.h>
static inline void give_way(void) { sched_yield(); }
#endif
