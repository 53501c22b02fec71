package register

import (
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
)

const (
	recordName   = "record.json"
	inputsFolder = "inputs"
)

// A Record describes one issued version, and lies in its folder.
type Record struct {
	Manifest
	Title    string    `json:"title"`
	Date     time.Time `json:"date"`
	Sequence int       `json:"sequence"` // 1 for the first version that was issued
	History  []string  `json:"history"`  // the numbers in its control-of-change table

	// As `ifv check --json` gave them. They are for people, and never read back.
	Criteria any `json:"criteria"`
	Findings any `json:"findings"`

	PDF    Seal              `json:"pdf"`
	Inputs map[string]string `json:"inputs"` // the SHA-256 of each

	Folder string `json:"-"`
}

// A Seal identifies the PDF as it was before anyone signed it.
type Seal struct {
	SHA256 string `json:"sha256"`
	Length int    `json:"length"`
}

// Holds reports whether pdf starts with the sealed bytes, as it does after any signature.
func (s Seal) Holds(pdf []byte) bool {
	return s.Length > 0 && len(pdf) >= s.Length && Digest(pdf[:s.Length]) == s.SHA256
}

// ErrDamaged is the error for a file of an issued version that is not as it was issued.
var ErrDamaged = locales.Msg("control.damaged")

// ErrTooLarge is the refusal to issue what could not be read again.
var ErrTooLarge = locales.Msg("control.issue_too_large")

// damage reports a file that is missing as it does one that was changed.
func damage(path string, err error) error {
	if err == nil || errors.Is(err, disk.ErrMissing) {
		return disk.Fault(path, ErrDamaged)
	}
	return err
}

func readRecord(d disk.Disk, folder string) (*Record, error) {
	path := filepath.Join(folder, recordName)
	content, err := d.Read(path)
	if err != nil {
		return nil, damage(path, err)
	}
	r := &Record{Folder: folder}
	var newer locales.Message
	switch err := decode(content, r); {
	case errors.Is(err, locales.Msg("control.newer_format")) && errors.As(err, &newer):
		return nil, disk.Fault(path, newer)
	case err != nil || !r.Issued || r.Code == "" || r.Version == "":
		return nil, damage(path, nil)
	}
	return r, nil
}

// Path returns where the issued PDF lies.
func (r *Record) Path() string {
	return filepath.Join(r.Folder, FileName(r.Code, r.Version, r.Language))
}

// InputsPath returns the folder of the frozen inputs.
func (r *Record) InputsPath() string { return filepath.Join(r.Folder, inputsFolder) }

// ReadPDF returns the issued PDF with its signatures, if it is still the one that was issued.
func (r *Record) ReadPDF(d disk.Disk) ([]byte, error) {
	pdf, err := d.Read(r.Path())
	if err != nil || !r.PDF.Holds(pdf) {
		return nil, damage(r.Path(), err)
	}
	return pdf, nil
}

// ReadInputs returns the frozen inputs, if they are still those that were issued.
func (r *Record) ReadInputs(d disk.Disk) (Inputs, error) {
	files := make(map[string][]byte, len(r.Inputs))
	for name := range r.Inputs {
		files[name] = nil
	}
	if _, err := inputsOf(r.Dataset, files); err != nil {
		return Inputs{}, damage(filepath.Join(r.Folder, recordName), nil)
	}
	for _, name := range slices.Sorted(maps.Keys(r.Inputs)) {
		path := filepath.Join(r.InputsPath(), filepath.FromSlash(name))
		content, err := d.Read(path)
		if err != nil || Digest(content) != r.Inputs[name] {
			return Inputs{}, damage(path, err)
		}
		files[name] = content
	}
	return inputsOf(r.Dataset, files)
}

// files seals the record, and returns all that its folder holds.
func (r *Record) files(pdf []byte, in Inputs) (files map[string][]byte, err error) {
	r.PDF, r.Inputs = Seal{Digest(pdf), len(pdf)}, map[string]string{}
	files = map[string][]byte{filepath.Base(r.Path()): pdf}
	for name, content := range in.all() {
		r.Inputs[name], files[inputsFolder+"/"+name] = Digest(content), content
	}
	if files[recordName], err = encode(r); len(files[recordName]) > disk.MaxFileBytes {
		return nil, ErrTooLarge
	}
	return files, err
}
