package reportgen

import (
	"bytes"
	"errors"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
)

// A DataState says whether a PDF's figures follow from the data that it carries.
type DataState string

// The states of the data.
const (
	DataFollow DataState = "follow"
	DataDiffer DataState = "differ" // or cannot be read
	DataAbsent DataState = "absent" // ifv did not make this PDF
)

// A PagesState says whether a PDF, before its signatures, is what its data render.
type PagesState string

// The states of the pages.
const (
	PagesSame        PagesState = "same"
	PagesDiffer      PagesState = "differ"
	PagesNotCompared PagesState = "not_compared"
)

// An examination holds a PDF against its own attachments.
type examination struct {
	dataset    *Dataset // nil unless it matches the manifest
	data       DataState
	why        error // unless the data follow
	pages      PagesState
	pagesWhy   locales.Message
	assessment *Assessment // nil if there is no dataset
}

// examine recomputes the figures, and renders anew the first length bytes.
func examine(pdf []byte, length int) examination {
	e := examination{data: DataDiffer, pages: PagesNotCompared, pagesWhy: locales.Msg("control.pages_without_data")}
	a, err := loadAndAssess("", Options{Content: pdf, asPDF: true})
	if e.why = err; errors.Is(err, control.ErrForeign) {
		e.data = DataAbsent
	}
	if err != nil {
		return e
	}
	e.dataset, e.assessment = a.dataset, a
	m := e.dataset.origin
	if e.why = a.disagreement(); e.why != nil {
		return e
	}
	e.data = DataFollow
	if m.Software != Version {
		e.pagesWhy = locales.Msg("control.pages_other_release").Text("Other", printable(m.Software)).Text("Release", Version)
	} else if _, err := locales.Load(m.Language); err != nil {
		e.pagesWhy = locales.Msg("control.pages_other_language").Text("Language", printable(m.Language))
	} else if fresh, err := Render(a, m.Language); err == nil && sameRevision(fresh.PDF, pdf[:length]) {
		e.pages, e.pagesWhy = PagesSame, locales.Msg("control.pages_same")
	} else {
		e.pages, e.pagesWhy = PagesDiffer, locales.Msg("control.pages_differ")
	}
	return e
}

// sameRevision allows for the line ends that a signing tool puts after %%EOF.
func sameRevision(a, b []byte) bool {
	return bytes.Equal(bytes.TrimRight(a, "\r\n "), bytes.TrimRight(b, "\r\n "))
}
