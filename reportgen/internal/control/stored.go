package control

import (
	"errors"
	"path/filepath"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// ErrSavedAnew is the error for an issued PDF that nothing remains to be compared with.
var ErrSavedAnew = locales.Msg("control.saved_anew")

// ReadIssued returns a version's PDF with its signatures, if it is the one that
// was issued, or a signer's program saved it anew and it shows and carries the same.
// With [ErrSavedAnew] it returns the PDF too.
func ReadIssued(record *register.Record, files disk.Disk) ([]byte, error) {
	pdf, fault := record.ReadPDF(files)
	if !errors.Is(fault, register.ErrDamaged) {
		return pdf, fault
	}
	pdf, _ = files.Read(record.Path()) // what is missing does not verify
	if found, err := sign.Verify(pdf, nil); err != nil || found.State == sign.Broken || found.State == sign.Unsigned {
		return nil, fault
	}
	original := Sealed(record, files)
	if original == nil {
		a, err := OpenPDF(pdf)
		if err != nil || !Describes(record, a.dataset.origin) {
			return nil, fault
		} else if record.Software != Version {
			return pdf, ErrSavedAnew.Text("Other", pdfread.Printable(record.Software))
		}
		fresh, err := a.Render(record.Language)
		if err != nil || !record.PDF.Holds(fresh.PDF) {
			return nil, fault
		}
		original = fresh.PDF
	}
	if departures, err := sign.Departures(original, pdf); err != nil || len(departures) > 0 {
		return nil, fault
	}
	return pdf, nil
}

// Describes reports whether a PDF's manifest claims to be that of the record's original.
func Describes(record *register.Record, m *register.Manifest) bool {
	return m.Issued && m.Original && m.Code == record.Code && m.Version == record.Version && m.Language == record.Language &&
		m.Fingerprint == record.Fingerprint && m.Software == record.Software
}

// Sealed returns the bytes that were issued, from any PDF in the version's folder
// that still begins with them, or nil.
func Sealed(record *register.Record, files disk.Disk) []byte {
	names, _ := files.List(record.Folder) // the record was just read from there
	for _, name := range names {
		if disk.FoldName(filepath.Ext(name)) != ".pdf" {
			continue
		}
		if pdf, err := files.Read(filepath.Join(record.Folder, name)); err == nil && record.PDF.Holds(pdf) {
			return pdf[:record.PDF.Length]
		}
	}
	return nil
}

// Signers are the people that a cover names, by role.
type Signers map[sign.Role]string

// SignersOf returns those of a dataset.
func SignersOf(data *dataset.Dataset) Signers {
	d := data.Document
	return Signers{sign.Prepared: string(d.PreparedBy), sign.Reviewed: string(d.ReviewedBy), sign.Approved: string(d.ApprovedBy)}
}

// IssuedSigners returns those of an issued version, or none if its inputs no longer load.
func IssuedSigners(record *register.Record, files disk.Disk) Signers {
	inputs, err := record.ReadInputs(files)
	if err != nil {
		return nil
	}
	data, err := dataset.LoadBundle(record.InputsPath(), inputs.Bundle, dataset.Options{})
	if err != nil {
		return nil
	}
	return SignersOf(data)
}
