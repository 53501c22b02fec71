package register

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
)

// issueIn issues one version, unless it is there, and does something at one step of the writing.
func issueIn(folder string, step int, interfere func() error) error {
	d := disk.Disk{BeforeChange: func() error {
		if step--; step == 0 {
			return interfere()
		}
		return nil
	}}
	return In(d, folder).Add("IFV-09", func(history History) (*Issue, error) {
		if len(history) > 0 {
			return nil, nil
		}
		return &Issue{
			Record: &Record{Manifest: Manifest{Format: Format, Dataset: "a.toml", Code: "IFV-09", Version: "01", Language: "es", Issued: true}},
			PDF:    []byte("%PDF-"),
			Inputs: Inputs{Bundle: dataset.Bundle{Dataset: "a.toml", Files: map[string][]byte{"a.toml": {1}, "lab/b.toml": {2}}}},
		}, nil
	})
}

// onRecord fails the test if the version is on record but not whole.
func onRecord(t *testing.T, folder string) bool {
	t.Helper()
	history, err := In(disk.Disk{}, folder).History("IFV-09")
	for _, record := range history {
		_, pdfFault := record.ReadPDF(disk.Disk{})
		_, inputsFault := record.ReadInputs(disk.Disk{})
		err = errors.Join(err, pdfFault, inputsFault)
	}
	if err != nil {
		t.Fatal(err)
	}
	return len(history) == 1
}

// atEveryStep stops an issue at its first step, then at its second, until one
// gets through. After each the version must be absent, and a second try must work.
func atEveryStep(t *testing.T, stopped func(folder string, step int) bool) {
	const leastSteps = 4*4 + 1 // make the folder, create, write and sync four files; rename
	for step := 1; ; step++ {
		folder := t.TempDir()
		if !stopped(folder, step) {
			if !onRecord(t, folder) || step <= leastSteps {
				t.Errorf("step %d was not stopped", step)
			}
			return
		}
		if onRecord(t, folder) {
			t.Fatalf("on record, though stopped at step %d", step)
		}
		if err := issueIn(folder, 0, nil); err != nil || !onRecord(t, folder) {
			t.Fatalf("after a stop at step %d: %v", step, err)
		}
	}
}

func TestFullDiskLeavesNothing(t *testing.T) {
	full := syscall.ENOSPC
	if runtime.GOOS == "windows" {
		full = 112 // ERROR_DISK_FULL
	}
	atEveryStep(t, func(folder string, step int) bool {
		err := issueIn(folder, step, func() error { return full })
		if err == nil {
			return false
		} else if !errors.Is(err, disk.ErrFull) {
			t.Errorf("step %d: got %v", step, err)
		}
		_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, _ error) error {
			if !entry.IsDir() {
				t.Errorf("step %d leaves %s", step, name)
			}
			return nil
		})
		return true
	})
}

func TestKilledMidwayLeavesNoRecord(t *testing.T) {
	const stepVariable, folderVariable = "IFV_TEST_KILL_AT", "IFV_TEST_FOLDER"
	if step, err := strconv.Atoi(os.Getenv(stepVariable)); err == nil {
		if err := issueIn(os.Getenv(folderVariable), step, die); err != nil {
			t.Fatal(err)
		}
		return
	}
	atEveryStep(t, func(folder string, step int) bool {
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), stepVariable+"="+strconv.Itoa(step), folderVariable+"="+folder)
		output, err := child.CombinedOutput()
		if err != nil && len(output) > 0 {
			t.Fatalf("%v: %s", err, output)
		}
		return err != nil
	})
}

func die() error {
	self, err := os.FindProcess(os.Getpid())
	if err == nil {
		err = self.Kill()
		time.Sleep(time.Minute)
	}
	return err
}
