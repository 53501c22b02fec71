package reportgen

import (
	"strconv"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// A Signature is what was found of one signature, or of a document time stamp.
type Signature struct {
	Field       string    `json:"field"`
	Role        Role      `json:"role,omitempty"` // empty unless it fills one of the cover's boxes
	Revision    int       `json:"revision"`       // the one that it signs, counting the original as 1
	Timestamp   bool      `json:"timestamp,omitempty"`
	Signer      string    `json:"signer"`
	Issuer      string    `json:"issuer"`
	Fingerprint string    `json:"fingerprint"`      // SHA-256 of the signer's certificate
	Serial      string    `json:"serial,omitempty"` // of that certificate, in hexadecimal
	Time        time.Time `json:"time,omitzero"`    // as the signer claims

	Intact          bool   `json:"intact"`
	Uncheckable     bool   `json:"cannot_be_checked,omitempty"` // neither intact nor known to be broken
	IntegrityReason string `json:"integrity_reason"`
	Trust           string `json:"trust"` // "trusted", "not_trusted", "not_checked" or "cannot_be_checked"
	TrustReason     string `json:"trust_reason"`

	Named        string `json:"named,omitempty"`         // the person printed in its box
	OtherPerson  bool   `json:"other_person,omitempty"`  // the signer is not that person
	SeveralRoles bool   `json:"several_roles,omitempty"` // the signer has signed another role too

	Expires time.Time `json:"expires,omitzero"` // the signer's certificate
	Expired bool      `json:"expired,omitempty"`
	Stamp   *Stamp    `json:"stamp,omitempty"`
}

// A Stamp is a service's word that a signature existed at a time (RFC 3161).
type Stamp struct {
	Time    time.Time `json:"time,omitzero"`
	Service string    `json:"service"`

	Intact          bool   `json:"intact"`
	Uncheckable     bool   `json:"cannot_be_checked,omitempty"`
	IntegrityReason string `json:"integrity_reason"`
	Trust           string `json:"trust"` // "trusted" or "not_checked"; only a trusted stamp's time is relied on
	TrustReason     string `json:"trust_reason"`
}

// signaturesOf words signatures, and the warnings about them.
func signaturesOf(found []sign.Signature, named control.Signers, words *locales.Catalogue) (signatures []Signature, warnings []string) {
	signatures = []Signature{}
	for i, s := range found {
		standing := s.Standing(named[s.Role], found)
		worded := Signature{
			Field: s.Field, Role: Role(s.Role), Revision: s.Revision, Timestamp: s.Timestamp,
			Signer: s.Signer, Issuer: s.Issuer, Fingerprint: s.Fingerprint, Serial: s.Serial, Time: s.Time,
			Intact: s.Intact, Uncheckable: s.Uncheckable, IntegrityReason: words.Text(s.IntegrityReason),
			Trust: string(s.Trust), TrustReason: words.Text(s.TrustReason),
			Named: standing.Named, OtherPerson: standing.OtherPerson, SeveralRoles: len(standing.OtherRoles) > 0,
			Expires: s.Expires, Expired: !s.Expires.IsZero() && s.Expires.Before(time.Now()),
		}
		if t := s.Stamp; t != nil {
			worded.Stamp = &Stamp{t.Time, t.Service, t.Intact, t.Uncheckable, words.Text(t.IntegrityReason), string(t.Trust), words.Text(t.TrustReason)}
		}
		signatures = append(signatures, worded)
		for _, warning := range s.Standing(named[s.Role], found[:i]).Warnings() { // each pair of roles once
			warnings = append(warnings, words.Text(warning))
		}
		if skipped := s.Skipped(found[:i]); skipped != "" {
			warnings = append(warnings, words.Text(locales.Msg("sign.signed_early").Nested("Role", s.Role.Message()).Nested("Other", skipped.Message())))
		}
		if s.ShortKey > 0 {
			warnings = append(warnings, words.Text(locales.Msg("sign.signed_with_short_key").Text("Signer", s.Signer).Text("Bits", strconv.Itoa(s.ShortKey))))
		}
		if s.Locked {
			warnings = append(warnings, words.Text(locales.Msg("sign.signed_despite_lock").Text("Box", worded.box(words))))
		}
	}
	return signatures, warnings
}

// A Slot is one of the cover's three boxes.
type Slot struct {
	Role      Role
	Named     string     // the person printed in it, if any
	Signature *Signature // nil while it is empty; trust is not checked
}

// Slots returns who is expected in each box and who has signed it, and warnings as
// in a [Verification]. It refuses a file that was altered.
func (o *Original) Slots(words *locales.Catalogue) (slots []Slot, warnings []string, err error) {
	found, err := sign.Verify(o.PDF, nil)
	if err != nil {
		return nil, nil, err
	} else if found.Damage != nil {
		return nil, nil, found.Damage
	} else if altered := found.Alterations(); len(altered) > 0 {
		return nil, nil, locales.Msg("sign.file_altered").Nested("Change", altered[0].Message())
	}
	named := control.IssuedSigners(o.record, Options{Root: o.root}.disk())
	signatures, warnings := signaturesOf(found.Signatures, named, words)
	for _, role := range sign.Roles() {
		slot := Slot{Role: Role(role), Named: named[role]}
		for _, s := range signatures {
			if s.Role == slot.Role {
				slot.Signature = &s
			}
		}
		slots = append(slots, slot)
	}
	return slots, warnings, nil
}
