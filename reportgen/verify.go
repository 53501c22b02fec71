package reportgen

import (
	"crypto/x509"
	"time"

	"github.com/ifv/ifv/locales"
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
		return nil, about(path, err)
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
	return v, about(path, err)
}

// Verify checks a PDF's signatures, what each later revision changed, and whether
// its figures and pages follow from the data that it carries. It uses no network.
// An error means that the file is not a PDF that can be examined.
func Verify(pdf []byte, trust *Trust, words *locales.Catalogue) (Verification, error) {
	var roots []*x509.Certificate
	if trust != nil {
		roots = trust.roots
	}
	found, err := sign.Verify(pdf, roots)
	if err != nil {
		return Verification{}, err
	}
	v := Verification{
		State: SignatureState(found.State), Conclusion: words.Text(found.State.Message()),
		Signatures: signaturesOf(found, words), Pending: rolesOf(found.Pending), Updates: []Update{},
	}
	for _, c := range found.Changes {
		v.Updates = append(v.Updates, Update{c.Revision, string(c.Kind), c.Allowed(), words.Text(c.Message())})
	}
	e := examine(pdf, found.OriginalLength)
	v.addExamination(e, words)
	v.Passed = v.State == SignaturesTrusted || v.State == SignaturesUnchecked
	if v.Passed && (v.Data == DataDiffer || v.Pages == PagesDiffer) {
		v.Passed, v.Conclusion = false, words.Text(locales.Msg("control.verify_mismatch"))
		if isMisread(e.why) {
			v.Conclusion = words.Text(locales.Msg("control.verify_misread"))
		}
	}
	return v, nil
}

func (v *Verification) addExamination(e examination, words *locales.Catalogue) {
	v.Data, v.Pages, v.PageReason = e.data, e.pages, words.Text(e.pagesWhy)
	switch e.data {
	case DataFollow:
		v.DataReason = words.Text(locales.Msg("control.data_follow").Count(len(e.dataset.origin.Figures)))
		if result, _ := e.assessment.origin(); result.Superseded != "" {
			v.DataReason += " " + words.Text(locales.Msg("control.data_rules").Text("Other", result.Superseded))
		}
	case DataAbsent:
		v.DataReason = words.Text(locales.Msg("control.data_absent"))
	case DataDiffer:
		v.DataReason = words.Text(locales.Msg("control.data_differ").Nested("Reason", e.why))
	}
	if d := e.dataset; d != nil {
		id := d.Identity()
		v.Report, v.Original = &id, d.origin.Language == id.Language && d.ownOutline()
		v.ReasonsToRevise = e.assessment.reasonsToRevise(words)
	}
}

func signaturesOf(found *sign.Report, words *locales.Catalogue) []Signature {
	signatures := []Signature{}
	for _, s := range found.Signatures {
		signatures = append(signatures, Signature{
			Field: s.Field, Role: Role(s.Role), Revision: s.Revision, Timestamp: s.Timestamp,
			Signer: s.Signer, Issuer: s.Issuer, Fingerprint: s.Fingerprint, Time: s.Time,
			Intact: s.Intact, IntegrityReason: words.Text(s.IntegrityReason),
			Trust: string(s.Trust), TrustReason: words.Text(s.TrustReason),
		})
	}
	return signatures
}

func rolesOf(roles []sign.Role) []Role {
	converted := make([]Role, len(roles))
	for i, role := range roles {
		converted[i] = Role(role)
	}
	return converted
}
