package reportgen

import (
	"cmp"
	"crypto/x509"
	"errors"
	"time"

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
	SignaturesBroken    SignatureState = "broken"    // one does not hold, or the signed file is damaged
	SignaturesAbsent    SignatureState = "unsigned"  // nobody has signed
	SignaturesAltered   SignatureState = "altered"   // they hold, but an update did more than sign
	SignaturesUntrusted SignatureState = "untrusted" // intact, but a signer does not chain to the trusted certificates
	SignaturesUnchecked SignatureState = "unchecked" // intact; no certificate was given to trust
	SignaturesTrusted   SignatureState = "trusted"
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

// A Verification is all that could be checked of a PDF, in words of one language.
type Verification struct {
	// Passed means signed, intact, not altered, trusted if trust was asked for,
	// and not at odds with its own data. It does not mean that all roles have signed.
	Passed     bool           `json:"passed"`
	State      SignatureState `json:"state"`
	Conclusion string         `json:"conclusion"`

	Report     *Identity   `json:"report,omitempty"` // nil if the PDF's data do not tell
	Original   bool        `json:"original"`         // neither a translation nor a summary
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

// A Signature is what was found of one signature, or of a document time stamp.
type Signature struct {
	Field       string    `json:"field"`
	Role        Role      `json:"role,omitempty"` // empty unless it fills one of the cover's boxes
	Revision    int       `json:"revision"`       // the one that it signs, counting the original as 1
	Timestamp   bool      `json:"timestamp,omitempty"`
	Signer      string    `json:"signer"`
	Issuer      string    `json:"issuer"`
	Fingerprint string    `json:"fingerprint"`   // SHA-256 of the signer's certificate
	Time        time.Time `json:"time,omitzero"` // as the signer claims

	Intact          bool   `json:"intact"`
	IntegrityReason string `json:"integrity_reason"`
	Trust           string `json:"trust"` // "trusted", "not_trusted" or "not_checked"
	TrustReason     string `json:"trust_reason"`
}

// An Update is one thing that a later revision of the file did.
type Update struct {
	Revision int    `json:"revision"`
	Kind     string `json:"kind"`    // such as "signature_added" or "page_replaced"
	Allowed  bool   `json:"allowed"` // it is an ordinary part of signing
	Message  string `json:"message"`
}

// Trust is the certificates that may vouch for signers. A nil Trust checks none.
type Trust struct{ roots []*x509.Certificate }

// LoadTrust reads certificates in PEM or DER, from a path or from Options.Content.
func LoadTrust(path string, options Options) (*Trust, error) {
	content, err := options.read(path)
	if err != nil {
		return nil, err
	}
	roots, err := sign.ParseRoots(content)
	if err != nil {
		return nil, disk.About(path, err)
	}
	return &Trust{roots}, nil
}

// VerifyFile is [Verify] for a file.
func VerifyFile(path string, trust *Trust, words *locales.Catalogue, options Options) (Verification, error) {
	pdf, err := options.read(path)
	if err != nil {
		return Verification{}, err
	}
	v, err := Verify(pdf, trust, words)
	return v, disk.About(path, err)
}

// Verify checks a PDF's signatures, what each later revision changed, and whether
// its figures and pages follow from the data that it carries. It uses no network.
// An error means that the file is not a PDF that can be examined.
func Verify(pdf []byte, trust *Trust, words *locales.Catalogue) (Verification, error) {
	e, err := audit.Examine(pdf, cmp.Or(trust, &Trust{}).roots)
	if err != nil {
		return Verification{}, err
	}
	v := Verification{
		State: SignatureState(e.State), Conclusion: words.Text(e.State.Message()), Signatures: signaturesOf(e.Signatures, words),
		Pending: []Role{}, Updates: []Update{}, Pages: PagesNotCompared, PageReason: words.Text(e.Pages),
	}
	for _, role := range e.Pending {
		v.Pending = append(v.Pending, Role(role))
	}
	for _, c := range e.Changes {
		v.Updates = append(v.Updates, Update{c.Revision, string(c.Kind), c.Allowed(), words.Text(c.Message())})
	}
	v.addData(e, words)
	v.Passed = v.State == SignaturesTrusted || v.State == SignaturesUnchecked
	if v.Passed && control.IsMisread(e.Fault) {
		v.Passed, v.Conclusion = false, words.Text(locales.Msg("control.verify_misread"))
	} else if v.Passed && (v.Data == DataDiffer || v.Pages == PagesDiffer) {
		v.Passed, v.Conclusion = false, words.Text(locales.Msg("control.verify_mismatch"))
	}
	return v, nil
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
	if e.Pages.Is(audit.PagesSame) {
		v.Pages = PagesSame
	} else if e.Pages.Is(audit.PagesDiffer) {
		v.Pages = PagesDiffer
	}
	if a := e.Assessment; a != nil {
		d, id := a.Dataset(), identityOf(a.Dataset().Identity())
		v.Report, v.Original, v.ReasonsToRevise = &id, d.Origin().Language == id.Language && d.HasOwnOutline(), a.ReasonsToRevise(words)
	}
}

func signaturesOf(found []sign.Signature, words *locales.Catalogue) []Signature {
	signatures := []Signature{}
	for _, s := range found {
		signatures = append(signatures, Signature{
			Field: s.Field, Role: Role(s.Role), Revision: s.Revision, Timestamp: s.Timestamp,
			Signer: s.Signer, Issuer: s.Issuer, Fingerprint: s.Fingerprint, Time: s.Time,
			Intact: s.Intact, IntegrityReason: words.Text(s.IntegrityReason),
			Trust: string(s.Trust), TrustReason: words.Text(s.TrustReason),
		})
	}
	return signatures
}
