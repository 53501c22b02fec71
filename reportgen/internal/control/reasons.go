package control

import (
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// ReasonsToRevise words what today's rules conclude otherwise than the release
// that issued this version: a heading and a line for each, or nothing.
func (a *Assessment) ReasonsToRevise(words *locales.Catalogue) []string {
	d := a.dataset
	if !ofOtherRelease(d.origin) || a.IssuedFault() != nil {
		return nil
	}
	var reasons []string
	say := func(m locales.Message) { reasons = append(reasons, words.Text(m)) }
	if d.reread {
		say(locales.Msg("control.corrected_reading"))
	}
	if a.refusal != nil {
		say(locales.Msg("control.corrected_refusal").Nested("Reason", Briefly(a.refusal)))
	} else if a.result.Verdict != d.origin.Verdict {
		say(locales.Msg("control.corrected_verdict").Nested("Before", VerdictMessage(d.origin.Verdict)).Nested("After", VerdictMessage(a.result.Verdict)))
	}
	for _, objection := range assess.Recurring(a.result.Declared(), (*assess.Assessment).Objections) {
		if a.refusal == nil {
			say(locales.Msg("control.corrected_objection").Nested("Objection", a.recurring(objection)))
		}
	}
	if issued, err := a.asOrigin(); err == nil {
		then, now := d.plain(issued, words), a.Plain(words)
		for i, today := range a.result.Parts()[:min(len(a.result.Parts()), len(issued.Parts()))] {
			old := issued.Parts()[i]
			reasons = slices.Concat(reasons, correctedCriteria(old, today, then.Of(old), now.Of(today), words), correctedLimits(old, today, words))
		}
	}
	figures := slices.DeleteFunc(d.origin.Disagreements(a.result, Version), func(name string) bool { return name == "verdict" })
	return headed(d.origin, append(reasons, describe(figures, d.origin, a.result, words)...), words)
}

func headed(m *register.Manifest, reasons []string, words *locales.Catalogue) []string {
	if len(reasons) == 0 {
		return nil
	}
	return slices.Insert(reasons, 0, words.Text(locales.Msg("control.revise_heading").
		Text("Version", pdfread.Printable(m.Version)).Text("Other", pdfread.Printable(m.Release())).Text("Release", Version)))
}

func correctedCriteria(issued, today *assess.Assessment, then, now compose.Plain, words *locales.Catalogue) (reasons []string) {
	before := map[string]*assess.Criterion{}
	for _, c := range issued.Criteria {
		before[c.Name()] = c
	}
	for _, c := range today.Criteria {
		if old := before[c.Name()]; old != nil && old.Outcome != c.Outcome {
			was, is := then.Criterion(old), now.Criterion(c)
			reasons = append(reasons, words.Text(locales.Msg("control.corrected_criterion").
				Text("Figure", dataset.Qualify(today.Dataset.Scope.Key(), c.Name())).Text("Rule", is.Rule).
				Text("Before", was.Outcome+" ("+was.Result+")").Text("After", is.Outcome+" ("+is.Result+")")))
		}
	}
	return reasons
}

func correctedLimits(issued, today *assess.Assessment, words *locales.Catalogue) (reasons []string) {
	compare := func(name string, before, after float64) {
		if !revision.SameFigure(before, after) {
			was, is := apart(unlessZero(before), unlessZero(after), words)
			change := dataset.Qualify(today.Dataset.Scope.Key(), name) + ": " + was + " → " + is + " " + string(today.Dataset.Method.Unit)
			reasons = append(reasons, words.Text(locales.Msg("control.corrected_declared").Text("Change", strings.TrimSpace(change))))
		}
	}
	compare("LOD", issued.Range.LOD, today.Range.LOD)
	compare("LOQ", issued.Range.LOQ, today.Range.LOQ)
	return reasons
}

func unlessZero(v float64) *float64 {
	if v == 0 {
		return nil
	}
	return &v
}

// describe words figures, or "verdict", as "name: recorded → computed".
func describe(names []string, recorded *register.Manifest, result *assess.Assessment, words *locales.Catalogue) []string {
	computed := result.Figures()
	then, now := register.ScopeVerdicts(recorded.Scopes), register.ScopeVerdicts(revision.ScopesOf(result))
	standing := func(s revision.Scope) string {
		if s.Verdict == "" {
			return "—"
		} else if s.Withdrawn {
			return words.Text(VerdictMessage(s.Verdict)) + ", " + words.Text(VerdictMessage(s.Standing()))
		}
		return words.Text(VerdictMessage(s.Verdict))
	}
	var items []string
	for _, name := range revision.MainFirst(names) {
		before, after := apart(lookUp(recorded.Figures, name), lookUp(computed, name), words)
		if name == "verdict" {
			before, after = words.Text(VerdictMessage(recorded.Verdict)), words.Text(VerdictMessage(result.Verdict))
		} else if then[name] != now[name] {
			before, after = pdfread.Printable(standing(then[name])), standing(now[name])
		}
		items = append(items, pdfread.Printable(name)+": "+before+" → "+after)
	}
	return items
}

func lookUp(figures map[string]float64, name string) *float64 {
	if value, ok := figures[name]; ok {
		return &value
	}
	return nil
}

// apart rounds two figures, either of which may be absent, to the fewest digits from four that tell them apart.
func apart(a, b *float64, words *locales.Catalogue) (first, second string) {
	for digits := 4; first == second && digits <= 15; digits++ {
		spell := func(v *float64) string {
			if v == nil {
				return "—"
			}
			rounded, _ := strconv.ParseFloat(strconv.FormatFloat(*v, 'g', digits, 64), 64)
			return words.Exact(rounded)
		}
		first, second = spell(a), spell(b)
	}
	return first, second
}

// reasonsOnRecord gives the reasons to revise a version from its frozen inputs
// alone. Faults in those are reported elsewhere.
func reasonsOnRecord(record *register.Record, files disk.Disk, words *locales.Catalogue) []string {
	if record == nil || !ofOtherRelease(&record.Manifest) {
		return nil
	}
	inputs, err := record.ReadInputs(files)
	if err != nil {
		return nil
	}
	d := &Dataset{path: filepath.Join(record.InputsPath(), record.Dataset)}
	a, err := assessLoaded(d, d.loadCarried(inputs, &record.Manifest))
	if err == nil {
		return a.ReasonsToRevise(words)
	}
	why := locales.Msg("control.corrected_refusal").Nested("Reason", Briefly(err))
	if IsMisread(err) {
		errors.As(err, &why)
	}
	return headed(&record.Manifest, []string{words.Text(why)}, words)
}
