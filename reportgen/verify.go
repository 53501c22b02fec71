package reportgen

import (
	"cmp"
	"errors"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/audit"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// A SignatureState sums up a file's signatures. None means simply "valid".
type SignatureState string

// The states, from worst to best.
const (
	SignaturesBroken      SignatureState = "broken"            // one does not hold, or the signed file is damaged
	SignaturesAbsent      SignatureState = "unsigned"          // nobody has signed
	SignaturesAltered     SignatureState = "altered"           // they hold, but an update did more than sign
	SignaturesUntrusted   SignatureState = "untrusted"         // intact, but a signer does not chain to the trusted certificates
	SignaturesUncheckable SignatureState = "cannot_be_checked" // nothing was found wrong, but an algorithm or a key is not supported
	SignaturesUnchecked   SignatureState = "unchecked"         // intact; no certificate was given to trust
	SignaturesTrusted     SignatureState = "trusted"
)

// A DataState says whether a PDF's figures follow from the data that it carries.
type DataState string

// The states of the data.
const (
	DataFollow DataState = "follow"
	DataDiffer DataState = "differ" // or cannot be read
	DataAbsent DataState = "absent" // ifv did not make this PDF
)

// A PagesState says whether a PDF, before its signatures, shows and carries what its data render.
type PagesState string

// The states of the pages.
const (
	PagesSame        PagesState = "same"
	PagesDiffer      PagesState = "differ"
	PagesNotCompared PagesState = "not_compared"
)

// A Verification is all that could be checked of a PDF, in words of one language.
type Verification struct {
	// Passed means signed, intact, not altered, trusted if trust was asked for,
	// and not at odds with its own data. It does not mean that all roles have signed.
	Passed     bool           `json:"passed"`
	State      SignatureState `json:"state"`
	Conclusion string         `json:"conclusion"`

	// Inconclusive means that it neither passed nor failed: all that could be
	// checked holds, but a signature or the pages cannot be.
	Inconclusive bool `json:"inconclusive"`
	Complete     bool `json:"complete"` // all three roles have signed

	// Warnings say that a signer is not the person named, has signed two roles, out
	// of order or in a locked box, or has a short key; or that this is a draft, or by a
	// register at hand superseded or another document. They fail nothing.
	Warnings []string `json:"warnings,omitempty"`

	Report     *Identity   `json:"report,omitempty"` // nil if the PDF's data do not tell
	Original   bool        `json:"original"`         // no translation, summary or later release's layout
	Draft      bool        `json:"draft,omitempty"`  // it was never issued
	Signatures []Signature `json:"signatures"`       // in the order in which they were made
	Pending    []Role      `json:"pending"`          // whose boxes are empty
	Updates    []Update    `json:"updates"`

	Data       DataState  `json:"data"`
	DataReason string     `json:"data_reason"`
	Pages      PagesState `json:"pages"`
	PageReason string     `json:"pages_reason"`

	// ReasonsToRevise says what this release concludes otherwise than the one that
	// issued the version: a heading, then a line for each. They fail nothing.
	ReasonsToRevise []string `json:"reasons_to_revise,omitempty"`
}

// An Update is one thing that a later revision of the file did.
type Update struct {
	Revision int    `json:"revision"`
	Kind     string `json:"kind"`    // such as "signature_added" or "page_replaced"
	Allowed  bool   `json:"allowed"` // it is an ordinary part of signing
	Message  string `json:"message"`
}

// VerifyFile is [Verify] for a file, which is also held against the record of its
// version in a register that it lies in or beside, or in that of Options.Root.
func VerifyFile(path string, trust *Trust, words *locales.Catalogue, options Options) (Verification, error) {
	pdf, err := options.read(path)
	if err != nil {
		return Verification{}, err
	}
	place := audit.Place{Disk: options.disk()}
	if options.Content == nil {
		place.Path = path
	}
	v, err := verifyAt(pdf, trust, words, place)
	return v, disk.About(path, err)
}

// Verify checks a PDF's signatures, what each later revision changed, and whether
// its figures and pages follow from the data that it carries. It uses no network.
// An error means that the file is not a PDF that can be examined.
func Verify(pdf []byte, trust *Trust, words *locales.Catalogue) (Verification, error) {
	return verifyAt(pdf, trust, words, audit.Place{})
}

func verifyAt(pdf []byte, trust *Trust, words *locales.Catalogue, place audit.Place) (Verification, error) {
	e, err := audit.Examine(pdf, cmp.Or(trust, &Trust{}).anchors, place)
	if err != nil {
		return Verification{}, err
	}
	v := Verification{
		State: SignatureState(e.State), Conclusion: words.Text(e.State.Message()),
		Pending: []Role{}, Updates: []Update{}, Pages: PagesNotCompared, PageReason: words.Text(e.Pages.Reason),
	}
	v.Signatures, v.Warnings = signaturesOf(e.Signatures, e.Named, words)
	for _, role := range e.Pending {
		v.Pending = append(v.Pending, Role(role))
	}
	for _, c := range e.Changes {
		v.Updates = append(v.Updates, Update{c.Revision, string(c.Kind), c.Allowed(), words.Text(c.Message())})
	}
	for _, role := range e.Barred {
		v.Warnings = append(v.Warnings, words.Text(locales.Msg("sign.pending_locked").Nested("Role", role.Message())))
	}
	v.addData(e, words)
	if v.Draft && len(v.Signatures) > 0 {
		v.Warnings = append(v.Warnings, words.Text(locales.Msg("control.verify_draft")))
	}
	for _, warning := range e.Warnings {
		v.Warnings = append(v.Warnings, words.Text(warning))
	}
	v.conclude(e, words)
	return v, nil
}

func (v *Verification) conclude(e audit.Examination, words *locales.Catalogue) {
	v.Complete = !slices.ContainsFunc(sign.Roles(), func(role sign.Role) bool {
		return !slices.ContainsFunc(e.Signatures, func(s sign.Signature) bool { return s.Role == role && !s.Timestamp && !s.Broken() })
	})
	v.Passed = v.State == SignaturesTrusted || v.State == SignaturesUnchecked
	switch atOdds := v.Data == DataDiffer || v.Pages == PagesDiffer; {
	case e.Substitute && (v.Passed || v.State == SignaturesUncheckable):
		v.Passed, v.Conclusion = false, words.Text(locales.Msg("control.verify_substitute"))
	case v.Passed && control.IsMisread(e.Fault):
		v.Passed, v.Conclusion = false, words.Text(locales.Msg("control.verify_misread"))
	case v.Passed && atOdds:
		v.Passed, v.Conclusion = false, words.Text(locales.Msg("control.verify_mismatch"))
	case v.State == SignaturesUncheckable && atOdds:
		v.Conclusion = words.Text(locales.Msg("control.verify_at_odds"))
	case v.State == SignaturesUncheckable:
		v.Inconclusive = true
	case v.Passed && e.Pages.Doubtful:
		v.Passed, v.Inconclusive, v.Conclusion = false, true, words.Text(locales.Msg("control.verify_unconfirmed"))
	}
}

// RequireComplete fails a verification in which a role has not signed, or that is of
// a draft. The language should be the one in which it was made.
func (v *Verification) RequireComplete(words *locales.Catalogue) {
	switch {
	case !v.Passed && !v.Inconclusive:
	case v.Draft:
		v.Passed, v.Inconclusive, v.Conclusion = false, false, words.Text(locales.Msg("control.verify_draft_incomplete"))
	case !v.Complete:
		v.Passed, v.Inconclusive, v.Conclusion = false, false, words.Text(locales.Msg("control.verify_incomplete"))
	}
}

func (v *Verification) addData(e audit.Examination, words *locales.Catalogue) {
	switch a := e.Assessment; {
	case errors.Is(e.Fault, register.ErrForeign):
		v.Data, v.DataReason = DataAbsent, words.Text(locales.Msg("control.data_absent"))
	case e.Fault != nil:
		v.Data, v.DataReason = DataDiffer, words.Text(locales.Msg("control.data_differ").Nested("Reason", e.Fault))
	default:
		v.Data, v.DataReason = DataFollow, words.Text(locales.Msg("control.data_follow").Count(len(a.Dataset().Origin().Figures)))
		if release := a.Superseded(); release != "" {
			v.DataReason += " " + words.Text(locales.Msg("control.data_rules").Text("Other", release))
		}
	}
	if e.Pages.Same {
		v.Pages = PagesSame
	} else if e.Pages.Differ {
		v.Pages = PagesDiffer
	}
	if a := e.Assessment; a != nil {
		d, id := a.Dataset(), identityOf(a.Dataset().Identity())
		v.Draft = !d.Origin().Issued
		v.Original = d.Origin().Language == id.Language && d.HasOwnOutline() && d.Origin().Rules == ""
		v.Report, v.ReasonsToRevise = &id, a.ReasonsToRevise(words)
	}
}
