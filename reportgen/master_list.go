package reportgen

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdf"
	"github.com/ifv/ifv/reportgen/internal/register"
)

// Remarks words what a reader of the master list must know of a report besides
// its columns, its Problems and its ReasonsToRevise.
func (l Listing) Remarks(words *locales.Catalogue) []string {
	var remarks []string
	remark := func(m locales.Message) { remarks = append(remarks, words.Text(m)) }
	if s := l.Scopes; s != (ScopeCounts{}) {
		remark(locales.Msg("control.list_scopes").Int("Declared", s.Declared).Int("Failing", s.Failing).Int("Withdrawn", s.Withdrawn))
	}
	if len(l.Causes) > 0 {
		remark(locales.Msg("control.list_changed").Text("Causes", control.FirstFew(l.Causes)))
	}
	if n := len(l.Issued); n > 0 && l.Issued[n-1].Version != l.Version {
		remark(locales.Msg("control.list_in_force_verdict").Text("Version", l.Issued[n-1].Version).Nested("Verdict", l.Issued[n-1].Verdict.Message()))
	}
	if n := len(l.Issued); n > 0 && len(l.ReasonsToRevise) > 0 {
		remark(locales.Msg("control.list_revise").Text("Version", l.Issued[n-1].Version))
	}
	if n := len(l.Issued); n > 0 {
		remarks = append(remarks, l.Issued[n-1].Warnings...)
	}
	remarks = append(remarks, l.uncheckable(words)...)
	if l.File == "" {
		remark(locales.Msg("control.list_no_dataset"))
	}
	return remarks
}

// PDF prints the list as of the given day.
func (list *MasterList) PDF(day time.Time) ([]byte, error) {
	content, err := list.render(day, func(r rune) bool { return unicode.IsControl(r) && r != '\n' })
	var lacking *pdf.UnprintableError
	if !errors.As(err, &lacking) {
		return content, err
	}
	// One report's odd character must not cost the whole list.
	return list.render(day, func(r rune) bool {
		return slices.ContainsFunc(lacking.Characters, func(u pdf.Unprintable) bool { return u.Rune == r })
	})
}

func (list *MasterList) render(day time.Time, unprintable func(rune) bool) ([]byte, error) {
	clean := func(lines ...string) string {
		return strings.Map(func(r rune) rune {
			if unprintable(r) {
				return unicode.ReplacementChar
			}
			return r
		}, strings.Join(lines, "\n"))
	}
	words := list.words
	master := compose.MasterList{Laboratory: clean(list.laboratory), Date: day, Software: Version}
	for _, l := range list.Reports {
		entry := compose.MasterEntry{
			Code: clean(l.Code), Title: clean(cmp.Or(l.Title, filepath.Base(l.File))), Version: clean(l.Version), Date: l.Date,
			State: words.Text(l.State.Message()), Superseded: clean(strings.Join(l.Superseded, ", ")),
			Alarming: len(l.Problems) > 0 || l.State == StateChanged,
		}
		if l.Verdict != "" {
			entry.Verdict = words.Text(l.Verdict.Message())
		}
		var signers []string
		for _, s := range l.Signatures {
			signers = append(signers, s.box(words)+": "+s.Signer)
		}
		remarks := l.Remarks(words)
		if reasons := l.ReasonsToRevise; len(reasons) > 0 {
			const most = 4
			if remarks = append(remarks, reasons[1:min(len(reasons), 1+most)]...); len(reasons) > 1+most {
				remarks = append(remarks, "…")
			}
		}
		if len(l.Problems) > 0 {
			first := l.Problems[0]
			first.File = filepath.Base(first.File) // a record shows no path of this computer
			remarks = append(remarks, first.String())
		}
		entry.Signatures, entry.Remarks = clean(signers...), clean(remarks...)
		master.Entries = append(master.Entries, entry)
	}
	return pdf.Render(master.Document(words))
}

// SavePDF writes [MasterList.PDF] to a file. It replaces only a PDF that is
// neither signed nor a report.
func (list *MasterList) SavePDF(path string, day time.Time) error {
	content, err := list.PDF(day)
	if err != nil {
		return err
	}
	existing, err := list.disk.Read(path)
	if err == nil {
		if _, _, err := register.Detach(existing); !errors.Is(err, register.ErrForeign) || control.IsSigned(existing) {
			return disk.Fault(path, disk.ErrExists)
		}
	} else if !errors.Is(err, disk.ErrMissing) {
		return err
	}
	return list.disk.Replace(path, content)
}
