/* Included first by the files on the hot path. Left alone, GCC merges the jumps that end the clauses,
 * and turns loops that copy two or three words into vector code or calls. */
#pragma once

#if defined(__OPTIMIZE__) && !defined(__clang__)
#pragma GCC optimize("no-gcse", "no-crossjumping")
#pragma GCC optimize("no-tree-vectorize", "no-tree-loop-distribute-patterns")
#endif
