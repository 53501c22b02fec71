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
	if first := v.firstLine(words); first != "" {
		text.WriteString(first + "\n")
		if v.Report != nil && !v.Original {
			line("", locales.Msg("control.verify_not_original"))
		}
		text.WriteString("\n")
	}
	for _, s := range v.Signatures {
		line("", s.heading(words))
		line("  ", integrity(s.Intact, s.Uncheckable).Text("Reason", s.IntegrityReason))
		text.WriteString("  " + words.Text(sign.Trust(s.Trust).Message()) + ": " + s.TrustReason + "\n")
		for _, remark := range s.Remarks(words) {
			text.WriteString("  " + remark + "\n")
		}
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
	for _, warning := range v.Warnings {
		line("", locales.Msg("control.verify_warning").Text("Warning", warning))
	}
	return text.String() + v.Conclusion
}

// firstLine names the report, and the roles that have not signed it.
func (v Verification) firstLine(words *locales.Catalogue) string {
	var parts []string
	if v.Report != nil {
		parts = append(parts, words.Text(v.Report.Message()))
	}
	if len(v.Pending) > 0 && (v.Report == nil || v.Original) {
		parts = append(parts, words.Text(locales.Msg("control.verify_pending").Text("Roles", roleNames(v.Pending, words))))
	}
	return strings.Join(parts, ". ")
}

func integrity(intact, uncheckable bool) locales.Message {
	switch {
	case intact:
		return locales.Msg("control.verify_intact")
	case uncheckable:
		return locales.Msg("control.verify_uncheckable")
	}
	return locales.Msg("control.verify_not_intact")
}

// Remarks words the signature's time stamp, and the expiry of its certificate.
func (s Signature) Remarks(words *locales.Catalogue) (remarks []string) {
	remark := func(m locales.Message) { remarks = append(remarks, words.Text(m)) }
	if t := s.Stamp; t != nil && t.Intact {
		remark(locales.Msg("control.verify_stamp").Text("Time", audit.Clock(t.Time, words)).Text("Service", t.Service).Text("Reason", t.TrustReason))
	} else if t != nil {
		remark(integrity(false, t.Uncheckable).Text("Reason", t.IntegrityReason))
	}
	switch {
	case !s.Expired:
	case s.Time.IsZero() || s.Time.After(s.Expires):
		remark(locales.Msg("control.verify_expired").Date("Date", s.Expires))
	default:
		remark(locales.Msg("control.verify_expired_since").Date("Date", s.Expires))
	}
	return remarks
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
