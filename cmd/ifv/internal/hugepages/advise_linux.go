package hugepages

import (
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	reach    = 32 << 20 // the stack that callDeep needs; it holds all that an ordinary report allocates
	collapse = 25       // MADV_COLLAPSE, of Linux 6.1
)

// callDeep has a frame of over 16 MB, which it never touches.
func callDeep()

// Advice is lost on addresses that the runtime has yet to map. A goroutine's stack is
// mapped from the heap and returns to it without a collection, which would cost what the
// advice saves. Only what is used becomes resident, and if a call fails the program is only slower.
func init() {
	tops := make(chan uintptr)
	go func() {
		callDeep()
		var top byte
		tops <- uintptr(unsafe.Pointer(&top))
	}()
	top := <-tops
	start := (top - reach) &^ (hugePage - 1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, top-start, syscall.MADV_HUGEPAGE)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, hugePage, collapse) // the heap has begun there, in small pages
}
