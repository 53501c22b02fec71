package reportgen

import (
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/document"
	"github.com/ifv/ifv/reportgen/internal/pdf"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// A Role is the capacity in which someone signs.
type Role string

// The roles, in the order in which they sign.
const (
	Prepared Role = "prepared"
	Reviewed Role = "reviewed"
	Approved Role = "approved"
)

// ParseRole reads a role as a user types it.
func ParseRole(name string) (Role, error) {
	role, err := sign.ParseRole(name)
	return Role(role), err
}

// Message words the role as the heading of its box, such as "Prepared by".
func (r Role) Message() locales.Message { return sign.Role(r).Message() }

// Sign returns an issued original with one more box filled, as PAdES baseline B
// and dated by this computer's clock. Earlier signatures stay valid.
//
// It refuses a draft, a translation, a summary, a PDF that does not follow from
// its data, a role that is filled or out of order, and an expired certificate.
func Sign(report []byte, role Role, key *Key) ([]byte, error) {
	if _, err := ParseRole(string(role)); err != nil {
		return nil, err
	}
	words, err := signable(report)
	if err != nil {
		return nil, err
	}
	now := time.Now()
	capacity := words.Text(role.Message())
	lines := []document.Text{
		document.Plain(words.Text(locales.Msg("control.signed_digitally"))), document.Plain(key.String()).Bold(),
		document.Plain(words.Text(locales.Msg("control.signed_as_" + string(role)))), document.Plain(clock(now, words)),
	}
	return sign.Sign(report, sign.Request{
		Role: sign.Role(role), Key: key.key, Now: now, Reason: capacity,
		Appearance: func(width, height float64) ([]byte, error) { return pdf.Appearance(lines, width, height) },
	})
}

// clock words a moment in its own zone.
func clock(t time.Time, words *locales.Catalogue) string {
	return words.Date(t) + t.Format(" 15:04 UTC-07:00")
}

// signable returns the language of record of a PDF that may be signed.
func signable(report []byte) (*locales.Catalogue, error) {
	signatures, err := sign.Verify(report, nil)
	if err != nil {
		return nil, err
	} else if signatures.Damage != nil {
		return nil, signatures.Damage
	}
	e := examine(report, signatures.OriginalLength)
	switch {
	case e.data != DataFollow:
		return nil, e.why
	case !e.dataset.issued():
		return nil, locales.Msg("control.sign_draft")
	case e.dataset.origin.Language != e.dataset.data.Document.Language:
		return nil, locales.Msg("control.sign_translation")
	case !e.dataset.ownOutline():
		return nil, locales.Msg("control.sign_summary")
	case e.dataset.origin.Rules != "":
		return nil, locales.Msg("control.sign_copy").Text("Other", printable(e.dataset.origin.Rules))
	case e.pages == PagesDiffer && len(signatures.Alterations()) == 0: // an alteration is named more exactly in signing
		return nil, locales.Msg("control.sign_pages_differ")
	}
	return locales.Load(e.dataset.origin.Language)
}

// SignFile is [Sign] in place. The file is replaced whole or left untouched, and
// two signers at once take turns.
func SignFile(path string, role Role, key *Key, options Options) error {
	return options.disk().Update(path, func(report []byte) ([]byte, error) {
		if report == nil {
			return nil, disk.Fault(path, disk.ErrMissing)
		}
		signed, err := Sign(report, role, key)
		return signed, about(path, err)
	})
}
