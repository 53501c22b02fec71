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

// A Request says who signs, and how.
type Request struct {
	Role        sign.Role
	Key         *sign.Key
	TimeService string                                 // the URL of one, or empty
	Confirm     func(warnings []locales.Message) error // may be nil
}

// Sign fills a role's box of an issued original that follows from its data.
func Sign(report []byte, r Request, place Place) ([]byte, error) {
	e, err := Examine(report, Trust{}, place)
	if err != nil {
		return nil, err
	}
	words, err := signable(e)
	if err != nil {
		return nil, err
	}
	role, key := r.Role, r.Key
	now := time.Now()
	lines := []document.Text{
		document.Plain(words.Text(locales.Msg("control.signed_digitally"))), document.Plain(key.Name()).Bold(),
		document.Plain(words.Text(locales.Msg("control.signed_as_" + string(role)))), document.Plain(Clock(now, words)),
	}
	request := sign.Request{
		Role: role, Key: key, Now: now, Reason: words.Text(role.Message()),
		Appearance: func(width, height float64) ([]byte, error) { return pdf.Appearance(lines, width, height) },
		Confirm:    func(earlier []sign.Signature) error { return r.confirm(e, earlier) },
	}
	if r.TimeService != "" {
		if request.AskTime, err = timeService(r.TimeService); err != nil {
			return nil, err
		}
	}
	return sign.Sign(report, request)
}

func (r Request) confirm(e Examination, earlier []sign.Signature) error {
	warnings := r.Key.Standing(r.Role, e.Named[r.Role], earlier).Warnings()
	if e.Pages.Doubtful || e.Pages.Unrecorded {
		warnings = append(warnings, e.Pages.Reason)
	}
	warnings = append(warnings, e.Warnings...)
	for _, s := range earlier {
		if s.Uncheckable {
			warnings = append(warnings, locales.Msg("sign.earlier_uncheckable").Text("Signer", cmp.Or(s.Signer, s.Field)).Nested("Reason", s.IntegrityReason))
		}
	}
	if r.Confirm == nil || len(warnings) == 0 {
		return nil
	}
	return r.Confirm(warnings)
}

// Clock words a moment in its own zone.
func Clock(t time.Time, words *locales.Catalogue) string {
	return words.Date(t) + t.Format(" 15:04 UTC-07:00")
}

// signable returns the language of record of a PDF that may be signed.
func signable(e Examination) (*locales.Catalogue, error) {
	if err := cmp.Or(e.Damage, e.Fault); err != nil {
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
	case e.Substitute, e.Pages.Differ && len(e.Alterations()) == 0: // an alteration is named more exactly in signing
		return nil, locales.Msg("control.sign_pages_differ")
	default:
		return locales.Load(origin.Language)
	}
}
