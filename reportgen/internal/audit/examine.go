// Package audit works from a PDF alone, as an auditor does: it holds the file
// against its signatures and its data, signs only what passes, and hands over
// what the file carries.
package audit

import (
	"bytes"
	"crypto/x509"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// An Examination holds a PDF against its signatures and its own attachments.
type Examination struct {
	*sign.Report
	Assessment *control.Assessment // nil unless the attached data are those of the manifest
	Fault      error               // why the figures do not follow from them
	Pages      locales.Message     // one of the two below, or why they were not compared
}

// What a comparison of the pages can find.
var (
	PagesSame   = locales.Msg("control.pages_same")
	PagesDiffer = locales.Msg("control.pages_differ")
)

// Examine checks the signatures, computes the figures again, and renders anew
// what was signed first. An error means that the file cannot be examined.
func Examine(pdf []byte, roots []*x509.Certificate) (Examination, error) {
	signatures, err := sign.Verify(pdf, roots)
	if err != nil {
		return Examination{}, err
	}
	e := Examination{Report: signatures, Pages: locales.Msg("control.pages_without_data")}
	if e.Assessment, e.Fault = control.OpenPDF(pdf); e.Fault == nil {
		e.Fault = e.Assessment.Disagreement()
	}
	if e.Fault == nil {
		e.Pages = comparePages(e.Assessment, pdf[:signatures.OriginalLength])
	}
	return e, nil
}

func comparePages(a *control.Assessment, unsigned []byte) locales.Message {
	const lineEnds = "\r\n " // which a signing tool puts after %%EOF
	origin := a.Dataset().Origin()
	if origin.Software != control.Version {
		return locales.Msg("control.pages_other_release").Text("Other", pdfread.Printable(origin.Software)).Text("Release", control.Version)
	} else if _, err := locales.Load(origin.Language); err != nil {
		return locales.Msg("control.pages_other_language").Text("Language", pdfread.Printable(origin.Language))
	}
	fresh, err := a.Render(origin.Language)
	if err == nil && bytes.Equal(bytes.TrimRight(fresh.PDF, lineEnds), bytes.TrimRight(unsigned, lineEnds)) {
		return PagesSame
	}
	return PagesDiffer
}
