package register

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
)

const issuedFolder = "issued"

// A Register is the folder issued/ beside some datasets.
type Register struct {
	disk   disk.Disk
	folder string
}

// In returns the register of the datasets in a folder. It need not exist.
func In(d disk.Disk, folder string) Register {
	return Register{d, filepath.Join(folder, issuedFolder)}
}

// Home returns the folder of the datasets whose register holds a file, or else
// the file's own folder.
func Home(d disk.Disk, path string) string {
	folder := filepath.Dir(path)
	home := filepath.Join(folder, "..", "..", "..")
	above := filepath.Base(disk.Absolute(filepath.Join(folder, "..", "..")))
	if _, err := d.Stat(filepath.Join(folder, recordName)); err == nil && disk.FoldName(above) == issuedFolder {
		return home
	}
	return folder
}

// Folders lists the folder of every code.
func (r Register) Folders() ([]string, error) { return r.subfolders(r.folder) }

func (r Register) subfolders(folder string) ([]string, error) {
	names, err := r.disk.List(folder)
	var folders []string
	for _, name := range names {
		if path := filepath.Join(folder, name); r.disk.IsFolder(path) {
			folders = append(folders, path)
		}
	}
	return folders, err
}

// Folder returns a code's folder, found in any letter case as Windows would.
func (r Register) Folder(code string) string {
	name := SafeName(code)
	if exact := filepath.Join(r.folder, name); r.disk.IsFolder(exact) {
		return exact
	}
	names, _ := r.disk.List(r.folder) // reading the folder will report it
	if i := slices.IndexFunc(names, func(each string) bool { return disk.FoldName(each) == disk.FoldName(name) }); i >= 0 {
		name = names[i]
	}
	return filepath.Join(r.folder, name)
}

// Read returns the records in a code's folder that can be read, and an error for
// the others. It passes over spare copies of a version, and folders that are none.
func (r Register) Read(folder string) (History, error) {
	folders, err := r.subfolders(folder)
	var history History
	faults := []error{err}
	for _, each := range folders {
		record, err := r.recordIn(each)
		if faults = append(faults, err); record != nil {
			history = append(history, record)
		}
	}
	slices.SortStableFunc(history, func(a, b *Record) int { return cmp.Compare(a.Sequence, b.Sequence) })
	return history, errors.Join(faults...)
}

func (r Register) recordIn(folder string) (*Record, error) {
	if !r.holdsVersion(folder) {
		return nil, nil
	}
	record, err := readRecord(r.disk, folder)
	if err != nil {
		return nil, err
	}
	proper := filepath.Join(r.Folder(record.Code), SafeName(record.Version))
	if disk.FoldName(proper) == disk.FoldName(folder) {
		return record, nil
	} else if twin, err := readRecord(r.disk, proper); err == nil && twin.PDF == record.PDF {
		return nil, nil
	} else if err == nil {
		return nil, disk.Fault(folder, locales.Msg("control.issued_twice").Text("Folder", proper).Text("Version", record.Version))
	}
	return nil, disk.Fault(folder, locales.Msg("control.misplaced").Text("Folder", proper))
}

// holdsVersion looks for any trace of one, so that a lost record is not taken for none.
func (r Register) holdsVersion(folder string) bool {
	names, err := r.disk.List(folder)
	original := disk.FoldName(filepath.Base(filepath.Dir(folder)) + "_v" + filepath.Base(folder) + "_")
	return err != nil || slices.ContainsFunc(names, func(name string) bool {
		return name == recordName || name == inputsFolder || strings.HasPrefix(disk.FoldName(name), original)
	})
}

// Admits reports whether a rendering may be saved at a path. Where a register
// keeps a version, only that version may, and as its original only the sealed bytes.
func Admits(d disk.Disk, path string, m Manifest, pdf []byte) bool {
	folder := filepath.Dir(path)
	record, err := readRecord(d, folder)
	if err != nil {
		code := filepath.Dir(disk.Absolute(folder))
		return disk.FoldName(filepath.Base(filepath.Dir(code))) != issuedFolder || disk.FoldName(filepath.Base(code)) != disk.FoldName(SafeName(m.Code))
	}
	return m.Issued && m.Fingerprint == record.Fingerprint && (m.Language != record.Language || record.PDF.Holds(pdf))
}

// Encloses reports whether a path lies in the folder of an issued version.
func Encloses(d disk.Disk, path string) bool {
	for folder := filepath.Dir(disk.Absolute(path)); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := readRecord(d, folder); err == nil {
			return true
		}
	}
	return false
}

// History returns the issued versions of a code.
func (r Register) History(code string) (History, error) {
	history, err := r.Read(r.Folder(code))
	return slices.DeleteFunc(history, func(record *Record) bool { return record.Code != code }), err
}

// An Issue is a version to freeze.
type Issue struct {
	Record *Record
	PDF    []byte
	Inputs Inputs
}

// Add freezes what prepare makes of the code's history, unless that is nil.
// Nobody else issues meanwhile, and the version's folder is whole or absent.
func (r Register) Add(code string, prepare func(History) (*Issue, error)) error {
	if err := r.disk.MakeFolder(r.folder); err != nil {
		return err
	}
	return r.disk.Locked(r.folder, func() error {
		folder := r.Folder(code)
		history, err := r.Read(folder)
		if err != nil {
			return err
		}
		if i := slices.IndexFunc(history, func(record *Record) bool { return record.Code != code }); i >= 0 {
			return disk.Fault(folder, locales.Msg("control.folder_taken").Text("Code", code).Text("Other", history[i].Code))
		}
		issue, err := prepare(history)
		if issue == nil || err != nil {
			return err
		}
		return r.freeze(issue, folder, history)
	})
}

func (r Register) freeze(issue *Issue, folder string, history History) error {
	record := issue.Record
	record.Folder, record.Sequence = filepath.Join(folder, SafeName(record.Version)), 1
	for _, earlier := range history {
		if record.Sequence = earlier.Sequence + 1; disk.FoldName(earlier.Folder) == disk.FoldName(record.Folder) {
			return disk.Fault(record.Folder, locales.Msg("control.folder_taken").Text("Code", record.Version).Text("Other", earlier.Version))
		}
	}
	files, err := record.files(issue.PDF, issue.Inputs)
	if err != nil {
		return err
	}
	return r.disk.CreateFolder(record.Folder, files)
}
