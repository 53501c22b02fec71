package audit

import (
	"cmp"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/document"
	"github.com/ifv/ifv/reportgen/internal/pdf"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// Sign fills a role's box of an issued original that follows from its data.
func Sign(report []byte, role sign.Role, key *sign.Key) ([]byte, error) {
	words, err := signable(report)
	if err != nil {
		return nil, err
	}
	now := time.Now()
	lines := []document.Text{
		document.Plain(words.Text(locales.Msg("control.signed_digitally"))), document.Plain(key.Name()).Bold(),
		document.Plain(words.Text(locales.Msg("control.signed_as_" + string(role)))), document.Plain(Clock(now, words)),
	}
	return sign.Sign(report, sign.Request{
		Role: role, Key: key, Now: now, Reason: words.Text(role.Message()),
		Appearance: func(width, height float64) ([]byte, error) { return pdf.Appearance(lines, width, height) },
	})
}

// Clock words a moment in its own zone.
func Clock(t time.Time, words *locales.Catalogue) string {
	return words.Date(t) + t.Format(" 15:04 UTC-07:00")
}

// signable returns the language of record of a PDF that may be signed.
func signable(report []byte) (*locales.Catalogue, error) {
	e, err := Examine(report, nil)
	if err == nil {
		err = cmp.Or(e.Damage, e.Fault)
	}
	if err != nil {
		return nil, err
	}
	switch d, origin := e.Assessment.Dataset(), e.Assessment.Dataset().Origin(); {
	case !origin.Issued:
		return nil, locales.Msg("control.sign_draft")
	case origin.Language != d.Identity().Language:
		return nil, locales.Msg("control.sign_translation")
	case !d.HasOwnOutline():
		return nil, locales.Msg("control.sign_summary")
	case origin.Rules != "":
		return nil, locales.Msg("control.sign_copy").Text("Other", pdfread.Printable(origin.Rules))
	case e.Pages.Is(PagesDiffer) && len(e.Alterations()) == 0: // an alteration is named more exactly in signing
		return nil, locales.Msg("control.sign_pages_differ")
	default:
		return locales.Load(origin.Language)
	}
}
