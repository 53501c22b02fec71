// Package audit works from a PDF alone, as an auditor does: it holds the file
// against its signatures and its data, signs only what passes, and hands over
// what the file carries.
package audit

import (
	"crypto/x509"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// An Examination holds a PDF against its signatures and its own attachments.
type Examination struct {
	*sign.Report
	Assessment *control.Assessment // nil unless the attached data are those of the manifest
	Fault      error               // why the figures do not follow from them
	Named      control.Signers     // by those data
	Pages      Pages
	Substitute bool              // it lies where a register keeps another original with its code and version
	Warnings   []locales.Message // from a register at hand
}

// Trust is the certificates that may vouch, and the lists that they signed.
type Trust struct {
	Roots []*x509.Certificate
	Lists []sign.RevocationList
}

// Examine checks the signatures, computes the figures again, and renders anew
// what was signed first. An error means that the file cannot be examined.
func Examine(pdf []byte, trust Trust, place Place) (Examination, error) {
	signatures, err := sign.Verify(pdf, trust.Roots, trust.Lists...)
	if err != nil {
		return Examination{}, err
	}
	e := Examination{Report: signatures, Pages: Pages{Reason: locales.Msg("control.pages_without_data")}}
	if e.Assessment, e.Fault = control.OpenPDF(pdf); e.Fault == nil {
		e.Named, e.Fault = control.SignersOf(e.Assessment.Dataset().Data()), e.Assessment.Disagreement()
	}
	if e.Fault == nil {
		origin := e.Assessment.Dataset().Origin()
		record, rival, later := place.record(origin)
		e.Pages = comparePages(e.Assessment, pdf, signatures.OriginalLength, record, place.Disk)
		e.Substitute = rival != nil && place.isOf(rival)
		if rival != nil && origin.Rules == "" {
			e.Warnings = append(e.Warnings, locales.Msg("control.another_on_record"))
		} else if later != nil {
			e.Warnings = append(e.Warnings, locales.Msg("control.superseded_by").Text("Version", record.Version).Text("Later", later.Version))
		}
	}
	return e, nil
}
