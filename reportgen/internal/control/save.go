package control

import (
	"bytes"
	"errors"
	"path/filepath"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/register"
)

// Save writes the PDF into a folder, unless that would replace what must be kept, and returns its path.
func (r *Report) Save(folder string) (string, error) {
	path := filepath.Join(folder, r.Name)
	existing, err := r.disk.Read(path)
	switch {
	case err != nil && !errors.Is(err, disk.ErrMissing):
		return "", err
	case bytes.Equal(existing, r.PDF), bytes.HasPrefix(existing, r.PDF) && IsSigned(existing):
		return path, nil
	case err == nil:
		if err := r.mayReplace(existing); err != nil {
			return "", disk.About(path, err)
		}
	}
	if !register.Admits(r.disk, path, r.Manifest, r.PDF) {
		return "", disk.Fault(path, locales.Msg("control.keeps_register"))
	}
	return path, r.disk.Replace(path, r.PDF)
}

// mayReplace lets a translation or summary of an issued version give way only
// to another rendering of that version, as after better translations.
func (r *Report) mayReplace(existing []byte) error {
	if IsSigned(existing) {
		return locales.Msg("control.keeps_signed")
	}
	_, old, err := register.Detach(existing)
	switch m := r.Manifest; {
	case old == nil && errors.Is(err, locales.Msg("control.newer_format")):
		return err
	case old == nil:
		return nil
	case old.Code != m.Code || old.Version != m.Version:
		return locales.Msg("control.keeps_other").Text("Code", pdfread.Printable(old.Code)).Text("Version", pdfread.Printable(old.Version))
	case old.Issued && (!m.Issued || old.Fingerprint != m.Fingerprint):
		return locales.Msg("control.keeps_issued")
	case old.Issued && old.Original:
		return locales.Msg("control.keeps_original")
	}
	return nil
}

// IsSigned takes a file that cannot be read for signed if it has a signature's mark.
func IsSigned(pdf []byte) bool {
	if file, err := pdfread.Open(pdf); err == nil {
		signed := slices.ContainsFunc(file.Latest().SignatureFields(), func(f pdfread.Field) bool { return f.Signature != nil })
		if signed || file.Err() == nil && len(file.Revisions) == 1 {
			return signed
		}
	}
	return bytes.Contains(pdf, []byte("/ByteRange"))
}
