package disk

import (
	"errors"
	"io/fs"
	"strings"
	"syscall"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
)

// Faults that a caller may look for with [errors.Is].
var (
	ErrMissing = locales.Msg("disk.missing")
	ErrExists  = locales.Msg("disk.exists")
	ErrFull    = locales.Msg("disk.full")

	errOutside  = locales.Msg("disk.outside")
	errNotFile  = locales.Msg("disk.not_a_file")
	errTooLarge = locales.Msg("disk.too_large")
)

func isAbsence(err error) bool { return errors.Is(err, fs.ErrNotExist) }

func isRefusal(err error) bool { return errors.Is(err, fs.ErrPermission) || isReadOnly(err) }

// isOutside compares a text, since os does not export the error of a root.
func isOutside(err error) bool {
	return errors.Is(err, errOutside) || err != nil && strings.HasSuffix(err.Error(), "path escapes from parent")
}

// explain turns the system's error into one with a remedy.
func explain(path string, err error) error {
	var worded locales.Message
	var errno syscall.Errno
	switch {
	case err == nil:
		return nil
	case errors.As(err, &worded):
	case isAbsence(err), isImpossibleName(err):
		worded = ErrMissing
	case errors.Is(err, fs.ErrExist):
		worded = ErrExists
	case isFull(err):
		worded = ErrFull
	case isInUse(err) && strings.HasSuffix(strings.ToLower(path), ".pdf"):
		worded = locales.Msg("disk.open_in_viewer")
	case isInUse(err):
		worded = locales.Msg("disk.in_use")
	case isRefusal(err):
		worded = locales.Msg("disk.denied")
	case errors.Is(err, syscall.ENOTDIR):
		worded = locales.Msg("disk.not_a_folder")
	case isOutside(err):
		worded = errOutside
	case errors.As(err, &errno):
		worded = locales.Msg("disk.failed").Text("Reason", errno.Error())
	default:
		worded = locales.Msg("disk.failed").Text("Reason", err.Error())
	}
	return Fault(path, worded)
}

// About names the file in an error that names none.
func About(path string, err error) error {
	if err == nil || errors.As(err, new(problem.Problem)) {
		return err
	}
	if m, ok := err.(locales.Message); ok { //nolint:errorlint // a wrapped message would lose its context
		return Fault(path, m)
	}
	return Fault(path, locales.Msg("control.reason").Nested("Reason", err))
}
