package reportgen

import (
	"bytes"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// ofOtherRelease reports whether a version was issued, and not by this release.
func ofOtherRelease(m *control.Manifest) bool { return m != nil && m.Issued && m.Release() != Version }

// mayBeReread reports whether unchanged files may have another fingerprint
// today: it covers what was read from a spreadsheet, not the file.
func mayBeReread(m *control.Manifest, files dataset.Bundle) bool {
	return ofOtherRelease(m) && slices.ContainsFunc(slices.Collect(maps.Keys(files.Files)), func(name string) bool {
		return !slices.Contains([]string{".toml", ".png", ".jpg", ".jpeg"}, dataset.FoldName(filepath.Ext(name)))
	})
}

// originResult assesses the inputs as their origin did: as they were typed
// then and, if they were issued, by the rules of that release.
func (a *Assessment) originResult() (*assess.Assessment, error) {
	d := a.dataset
	data, rules := d.data, ""
	if ofOtherRelease(d.origin) {
		rules = d.origin.Release()
	}
	if d.frozen != nil && !maps.EqualFunc(d.frozen.Files, data.Bundle().Files, bytes.Equal) {
		var err error
		if data, err = dataset.LoadBundle(d.path, d.frozen.Bundle, dataset.Options{Template: data.Document.Template}); err != nil {
			return nil, err
		}
	} else if rules == "" {
		return a.result, nil
	}
	return assess.AssessAs(data, rules)
}

// disagreement says why the origin's figures do not follow from the data, or is nil.
func (a *Assessment) disagreement() error {
	result, err := a.origin()
	if err != nil {
		return err
	}
	m := a.dataset.origin
	names := m.Disagreements(result, Version)
	if len(names) == 0 {
		return nil
	}
	why := locales.Msg("control.figures_differ")
	if a.dataset.reread {
		why = errReread
	} else if m.Release() != Version {
		why = locales.Msg("control.figures_other_release")
	}
	return why.Text("Other", printable(m.Release())).Text("Release", Version).Nested("Figures", phrase(func(words *locales.Catalogue) string {
		return firstFew(describe(names, m, result, words))
	}))
}

// The errors for a version whose spreadsheet another release read otherwise.
var (
	errReread  = locales.Msg("control.sheet_reread")
	errRefused = locales.Msg("control.sheet_refused")
)

func isMisread(err error) bool { return errors.Is(err, errReread) || errors.Is(err, errRefused) }

// refusedSheet explains why the files of an issued version no longer load.
func refusedSheet(m *control.Manifest, reason error) locales.Message {
	return errRefused.Text("Other", printable(m.Release())).Text("Release", Version).Nested("Reason", briefly(reason)).
		Text("Figures", firstFew(revision.MainFirst(slices.Sorted(maps.Keys(m.Figures)))))
}

// briefly words the first fault in a version's own files, with no path of this computer.
func briefly(err error) phrase {
	return func(words *locales.Catalogue) string {
		first := Problems(err, words)[0]
		if first.File != "" {
			first.File = filepath.Base(first.File)
		}
		return first.String()
	}
}

// issuedFault is the disagreement with what was issued, if these data were and no release explains it.
func (a *Assessment) issuedFault() error {
	if !a.dataset.issued() || a.dataset.reread {
		return nil
	}
	return a.disagreement()
}

// A phrase is a text that waits for its language.
type phrase func(*locales.Catalogue) string

func (p phrase) Error() string                      { return p(locales.English()) }
func (p phrase) In(words *locales.Catalogue) string { return p(words) }

// describe words figures, or "verdict", as "name: recorded → computed".
func describe(names []string, recorded *control.Manifest, result *assess.Assessment, words *locales.Catalogue) []string {
	computed := result.Figures()
	var items []string
	for _, name := range revision.MainFirst(names) {
		before, after := apart(lookUp(recorded.Figures, name), lookUp(computed, name), words)
		if name == "verdict" {
			before, after = words.Text(Verdict(recorded.Verdict).Message()), words.Text(Verdict(result.Verdict).Message())
		}
		items = append(items, printable(name)+": "+before+" → "+after)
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

// reasonsToRevise words what today's rules conclude otherwise than the release
// that issued this version: a heading and a line for each, or nothing.
func (a *Assessment) reasonsToRevise(words *locales.Catalogue) []string {
	d := a.dataset
	if !ofOtherRelease(d.origin) || a.issuedFault() != nil {
		return nil
	}
	var reasons []string
	say := func(m locales.Message) { reasons = append(reasons, words.Text(m)) }
	if d.reread {
		say(locales.Msg("control.corrected_reading"))
	}
	if a.refusal != nil {
		say(locales.Msg("control.corrected_refusal").Nested("Reason", briefly(a.refusal)))
	} else if a.result.Verdict != d.origin.Verdict {
		say(locales.Msg("control.corrected_verdict").Nested("Before", Verdict(d.origin.Verdict).Message()).Nested("After", Verdict(a.result.Verdict).Message()))
	}
	for _, objection := range a.result.Objections() {
		if a.refusal == nil {
			say(locales.Msg("control.corrected_objection").Nested("Objection", a.objection(objection)))
		}
	}
	if issued, err := a.origin(); err == nil {
		reasons = slices.Concat(reasons, a.correctedCriteria(issued, words), correctedLimits(issued.Range, a.result.Range, words))
	}
	figures := slices.DeleteFunc(d.origin.Disagreements(a.result, Version), func(name string) bool { return name == "verdict" })
	return headed(d.origin, append(reasons, describe(figures, d.origin, a.result, words)...), words)
}

func headed(m *control.Manifest, reasons []string, words *locales.Catalogue) []string {
	if len(reasons) == 0 {
		return nil
	}
	return slices.Insert(reasons, 0, words.Text(locales.Msg("control.revise_heading").
		Text("Version", printable(m.Version)).Text("Other", printable(m.Release())).Text("Release", Version)))
}

func (a *Assessment) correctedCriteria(issued *assess.Assessment, words *locales.Catalogue) (reasons []string) {
	before := map[string]*assess.Criterion{}
	for _, c := range issued.Criteria {
		before[c.Name()] = c
	}
	then, now := a.dataset.plain(issued, words), a.dataset.plain(a.result, words)
	for _, c := range a.result.Criteria {
		if old := before[c.Name()]; old != nil && old.Outcome != c.Outcome {
			was, is := then.Criterion(old), now.Criterion(c)
			reasons = append(reasons, words.Text(locales.Msg("control.corrected_criterion").Text("Figure", c.Name()).Text("Rule", is.Rule).
				Text("Before", was.Outcome+" ("+was.Result+")").Text("After", is.Outcome+" ("+is.Result+")")))
		}
	}
	return reasons
}

func correctedLimits(issued, today assess.WorkingRange, words *locales.Catalogue) (reasons []string) {
	compare := func(name string, before, after float64) {
		if !revision.SameFigure(before, after) {
			was, is := apart(unlessZero(before), unlessZero(after), words)
			reasons = append(reasons, words.Text(locales.Msg("control.corrected_declared").Text("Change", name+": "+was+" → "+is)))
		}
	}
	compare("LOD", issued.LOD, today.LOD)
	compare("LOQ", issued.LOQ, today.LOQ)
	return reasons
}

func unlessZero(v float64) *float64 {
	if v == 0 {
		return nil
	}
	return &v
}

// reasonsOnRecord gives the reasons to revise a version from its frozen inputs
// alone. Faults in those are reported elsewhere.
func reasonsOnRecord(record *control.Record, files disk.Disk, words *locales.Catalogue) []string {
	if record == nil || !ofOtherRelease(&record.Manifest) {
		return nil
	}
	inputs, err := record.ReadInputs(files)
	if err != nil {
		return nil
	}
	d := &Dataset{path: filepath.Join(record.InputsPath(), record.Dataset)}
	if err = d.loadCarried(inputs, &record.Manifest); err == nil {
		var a *Assessment
		if a, err = Assess(d); err == nil {
			return a.reasonsToRevise(words)
		}
	}
	if !isMisread(err) {
		err = locales.Msg("control.corrected_refusal").Nested("Reason", briefly(err))
	}
	return headed(&record.Manifest, []string{Problems(err, words)[0].Message}, words)
}

// issuedUnread returns the version in force that another release issued from
// the very files of a dataset which no longer loads, or nil.
func (d *Dataset) issuedUnread() *control.Record {
	files := d.options.disk()
	folders, _ := d.register().Folders() // the fault in loading is the one to tell
	for _, folder := range folders {
		history, _ := d.register().Read(folder)
		record := history.Last()
		if record == nil || !ofOtherRelease(&record.Manifest) || record.Dataset != filepath.Base(d.path) {
			continue
		}
		frozen, err := record.ReadInputs(files)
		if err == nil && !slices.ContainsFunc(slices.Collect(maps.Keys(frozen.Files)), func(name string) bool {
			content, _ := files.Read(filepath.Join(filepath.Dir(d.path), filepath.FromSlash(name)))
			return !bytes.Equal(content, frozen.Files[name])
		}) {
			return record
		}
	}
	return nil
}

// storedOriginal returns the PDF that another release issued, before its signatures,
// or nil. Laid out anew, it would be a second original of the same version.
func (d *Dataset) storedOriginal(language string) *Report {
	record := d.history.Find(d.data.Current().Number)
	if record == nil || !d.issued() || record.Software == Version || language != record.Language || !d.ownOutline() {
		return nil
	}
	pdf, err := record.ReadPDF(d.options.disk())
	if err != nil {
		return nil
	}
	return &Report{
		Name: control.FileName(record.Code, record.Version, language), Language: language, PDF: pdf[:record.PDF.Length],
		manifest: record.Manifest, disk: d.options.disk(),
	}
}
