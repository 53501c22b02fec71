package web

import (
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

// watchOpenings returns a function that tells how often a file was opened since its last call.
func (b bench) watchOpenings(name string) func() int {
	b.Helper()
	watch, err := unix.InotifyInit1(unix.IN_NONBLOCK | unix.IN_CLOEXEC)
	if err != nil {
		b.Skipf("cannot watch a file: %v", err)
	}
	b.Cleanup(func() { _ = unix.Close(watch) })
	// Linux merges equal events that follow each other, so the closings are watched too.
	if _, err := unix.InotifyAddWatch(watch, filepath.Join(b.folder, name), unix.IN_OPEN|unix.IN_CLOSE_NOWRITE); err != nil {
		b.Skipf("cannot watch a file: %v", err)
	}
	return func() int {
		length, _ := unix.Read(watch, make([]byte, 4096)) // −1 if there is no event
		return max(length, 0) / (2 * unix.SizeofInotifyEvent)
	}
}

// Only loading opens the spreadsheet, so its openings count the loads.
func TestAPageLoadsItsDatasetOnce(t *testing.T) {
	b := newBench(t)
	b.write("n.toml", strings.Replace(nitrate, "values = [9, 10, 11]", "file = \"n.csv\"\ncolumns = [\"low\"]", 1))
	b.write("n.csv", "low\n9\n10\n11\n")
	openings := b.watchOpenings("n.csv")
	for _, state := range []string{"draft", "issued", "changed since issue"} {
		switch state {
		case "issued":
			b.issue()
		case "changed since issue":
			b.edit("< 15", "< 12")
		}
		openings()
		for _, page := range []string{"", "/pdf", "/pulse", "/text", "/details", "/data", "/criteria", "/translations", "/versions", "/issue"} {
			status := b.do(request(http.MethodGet, report+page, nil)).Code
			if loads := openings(); status != http.StatusOK || loads != 1 {
				t.Errorf("%s%s, %s: status %d after %d loads", report, page, state, status, loads)
			}
		}
	}
}
