//go:build unix

package disk

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

func isImpossibleName(error) bool { return false }

func isFull(err error) bool { return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) }

func isInUse(err error) bool { return errors.Is(err, syscall.EBUSY) }

func isReadOnly(err error) bool { return errors.Is(err, syscall.EROFS) }

// copyAccess gives a new file the group of the old one, if the user belongs to it.
func copyAccess(s system, _, to string, old fs.FileInfo) {
	owners, known := old.Sys().(*syscall.Stat_t)
	if file, err := s.OpenFile(to, os.O_RDONLY, 0); err == nil {
		if known {
			_ = file.Chown(-1, int(owners.Gid))
		}
		_ = file.Close()
	}
}

// isLockBusy reports whether another process holds a lock.
func isLockBusy(err error) bool {
	return errors.Is(err, syscall.EWOULDBLOCK) || errors.Is(err, syscall.EINTR)
}

func tryLock(file *os.File) error {
	return syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
}
