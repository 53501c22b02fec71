package reportgen

import (
	"cmp"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/audit"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// Text lays the verification out as plain text, for a terminal or an auditor's
// file. The language should be the one in which it was made.
func (v Verification) Text(words *locales.Catalogue) string {
	var text strings.Builder
	line := func(indent string, m locales.Message) { text.WriteString(indent + words.Text(m) + "\n") }
	if v.Report != nil {
		line("", v.Report.Message())
		if !v.Original {
			line("", locales.Msg("control.verify_not_original"))
		}
		text.WriteString("\n")
	}
	for _, s := range v.Signatures {
		line("", s.heading(words))
		integrity := locales.Msg("control.verify_not_intact")
		if s.Intact {
			integrity = locales.Msg("control.verify_intact")
		}
		line("  ", integrity.Text("Reason", s.IntegrityReason))
		text.WriteString("  " + words.Text(sign.Trust(s.Trust).Message()) + ": " + s.TrustReason + "\n")
	}
	if len(v.Pending) > 0 {
		line("", locales.Msg("control.verify_pending").Text("Roles", roleNames(v.Pending, words)))
	}
	for _, u := range v.Updates {
		update := locales.Msg("control.verify_alteration")
		if u.Allowed {
			update = locales.Msg("control.verify_update")
		}
		line("", update.Int("Revision", u.Revision).Text("Change", u.Message))
	}
	text.WriteString(v.DataReason + "\n" + v.PageReason + "\n\n")
	if len(v.ReasonsToRevise) > 0 {
		text.WriteString(strings.Join(v.ReasonsToRevise, "\n  ") + "\n\n")
	}
	return text.String() + v.Conclusion
}

func (s Signature) box(words *locales.Catalogue) string {
	switch {
	case s.Role != "":
		return words.Text(s.Role.Message())
	case s.Timestamp:
		return words.Text(locales.Msg("control.verify_timestamp"))
	}
	return s.Field
}

func (s Signature) heading(words *locales.Catalogue) locales.Message {
	box, when := s.box(words), words.Text(locales.Msg("control.verify_no_time"))
	if !s.Time.IsZero() {
		when = audit.Clock(s.Time, words)
	}
	return locales.Msg("control.verify_signature").Text("Box", box).Text("Signer", cmp.Or(s.Signer, "?")).Text("Time", when)
}

func roleNames(roles []Role, words *locales.Catalogue) string {
	names := make([]string, len(roles))
	for i, role := range roles {
		names[i] = words.Text(role.Message())
	}
	return strings.Join(names, ", ")
}
