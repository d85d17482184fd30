/** How `ein_main` or a kernel ends. */
export const STATUS = {
  done: 0,
  /** An assertion failed, and `Call.failure` says which. */
  failed: 1,
  /** The host threw. */
  thrown: 2,
  /** An allocation of `Call.refused` elements was refused. */
  refused: 3,
} as const;

/** Where the fields of a `Call` are: as 32-bit words, as doubles, and the first cell. */
export const CALL = {
  words: { position: 0, first: 1, last: 2, threads: 3 },
  doubles: { refused: 2, budget: 3 },
  cells: 8,
} as const;

/** The C declarations that programs and the runtime library share. */
export const INTERFACE_SOURCE = `typedef double f64;
typedef float f32;
typedef __INT32_TYPE__ i32;
typedef __INT64_TYPE__ i64;
typedef __UINT8_TYPE__ u8;
typedef __UINT32_TYPE__ u32;
typedef __UINT64_TYPE__ u64;

enum { DONE, FAILED, THROWN, REFUSED };
typedef union { f64 f64; f32 f32; i32 i32; i64 i64; void *address; } Cell;
typedef struct { i32 position, first, last; } Failure;
typedef struct Call Call;
typedef int Kernel(const Call *call, Failure *failure, i32 task, i32 thread);
typedef struct {
  void *(*allocate)(Call *call, f64 length, i32 dtype, i32 zeroed, i32 as_result);
  void (*release)(Call *call, void *buffer);
  int (*launch)(Call *call, Kernel *kernel, i32 tasks);
} Services;
struct Call {
  Failure failure;
  i32 threads;
  f64 refused, budget;
  const Services *services;
  i32 (*host)(i32 position);
  void *(*make_result)(i32 dtype, f64 length, i32 zeroed);
  struct Block *blocks;
  Cell cells[];
};`;
