package reportgen

import (
	"cmp"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/starter"
)

// Issue freezes the assessed version in issued/<code>/<version>/ beside its
// dataset, and returns the path of the PDF. If the same data are issued already,
// it changes nothing and fresh is false. The folder is whole or absent, whatever
// happens meanwhile.
//
// It refuses an incomplete verdict, a starter's samples and placeholders, other
// data under an issued number, and a version that does not follow those issued.
func Issue(a *Assessment) (pdf string, fresh bool, err error) {
	d := a.dataset
	if d.inPDF || d.options.Content != nil || d.options.Template != "" {
		return "", false, disk.Fault(d.path, locales.Msg("control.issue_saved_dataset"))
	}
	record := d.history.Find(d.data.Current().Number)
	if record != nil {
		if err := a.confirmIssued(record); err != nil {
			return "", false, err
		}
		return record.Path(), false, nil
	}
	if err := a.unfitForIssue(); err != nil {
		return "", false, err
	}
	err = d.register().Add(d.data.Document.Code, func(history control.History) (*control.Issue, error) {
		if record = history.Find(d.data.Current().Number); record != nil { // by someone else, just now
			return nil, a.confirmIssued(record)
		}
		if refusal, refused := history.Refusal(d.versions()); refused {
			return nil, d.versionProblem(refusal)
		}
		issue, err := a.prepareIssue(history)
		if fresh = err == nil; fresh {
			record = issue.Record
		}
		return issue, err
	})
	if err != nil {
		return "", false, err
	}
	return record.Path(), fresh, nil
}

func (d *Dataset) versionProblem(m locales.Message) error {
	return problem.Problem{At: d.data.Current().At, Key: "version", Message: m}
}

func (a *Assessment) unfitForIssue() error {
	d := a.dataset
	if d.changed { // an extracted draft that knows its number to be taken
		return d.versionProblem(locales.Msg("control.changed_since_issue").Text("Version", d.data.Current().Number))
	}
	if !d.ownOutline() { // an extracted summary
		return disk.Fault(d.path, locales.Msg("control.issue_saved_dataset"))
	}
	document, problems := d.data.Document, starter.Leftovers(d.data)
	if document.SampleData {
		problems.Add(document.At, "document.sample_data", locales.Msg("control.issue_sample_data"))
	}
	if a.result.Verdict == assess.Incomplete {
		objections := a.result.Objections()
		for _, f := range objections {
			problems.Add(cmp.Or(f.At, problem.Position{File: d.path}), "",
				locales.Msg("control.issue_objection").Nested("Objection", a.objection(f)).Nested("Remedy", remedy(f)))
		}
		if len(objections) == 0 || len(a.result.Criteria) == 0 || assess.Worst(a.result.Criteria) == assess.NotEvaluated {
			problems.Add(problem.Position{File: d.path}, "", locales.Msg("control.issue_incomplete"))
		}
	}
	return cmp.Or(a.refusal, problems.Err(), d.translations.fault()) // the PDF would lack that language for good
}

// leftoverFindings tells of what is still a starter's, and so would stop [Issue].
// While sample_data is set, its own finding says that for the whole report.
func (a *Assessment) leftoverFindings() []assess.Finding {
	d := a.dataset
	if d.issued() || d.data.Document.SampleData {
		return nil
	}
	tables := map[string]*assess.Table{}
	for _, s := range a.result.Series {
		tables[s.Name()] = s.Table
	}
	for _, c := range assess.Studies[*assess.Calibration](a.result) {
		tables[c.Name()] = c.Table
	}
	var findings []assess.Finding
	for _, p := range starter.Leftovers(d.data) {
		findings = append(findings, assess.Finding{
			Code: "starter_leftover", Severity: assess.Warning, At: p.At, Table: tables[p.Key], Message: p.Message,
		})
	}
	return findings
}

// confirmIssued accepts a version that is on record only if it is the same, and whole.
func (a *Assessment) confirmIssued(record *control.Record) error {
	d := a.dataset
	if record.Fingerprint == d.fingerprint || d.reread {
		_, err := record.ReadPDF(d.options.disk())
		return err
	}
	changes, err := a.changesSince(record, a.state())
	if err != nil {
		return err
	}
	return d.versionProblem(locales.Msg("control.issue_changed").Text("Version", record.Version).Text("Changes", firstFew(causes(changes))))
}

func (a *Assessment) prepareIssue(history control.History) (*control.Issue, error) {
	d := a.dataset
	e, err := a.newEdition(history)
	if err != nil {
		return nil, err
	}
	e.manifest.Issued, e.manifest.Changed = true, false
	report, err := d.render(e, d.data.Document.Language)
	if err != nil {
		return nil, err
	}
	record, err := a.record(report.manifest)
	return &control.Issue{Record: record, PDF: report.PDF, Inputs: report.inputs}, err
}

// record words the findings in the language of record, and places them among the frozen inputs.
func (a *Assessment) record(m control.Manifest) (*control.Record, error) {
	d := a.dataset
	words, err := locales.Load(m.Language)
	if err != nil {
		return nil, err
	}
	findings := slices.Clone(a.result.Findings)
	for i, f := range findings {
		findings[i].At.File = d.bundled(f.At.File)
	}
	check, id := a.check(words, findings), d.Identity()
	record := &control.Record{Manifest: m, Title: id.Title, Date: id.Date, History: d.versions()}
	record.Criteria, record.Findings = check.Criteria, check.Findings
	return record, nil
}
