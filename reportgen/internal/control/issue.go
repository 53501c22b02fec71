package control

import (
	"cmp"
	"errors"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/starter"
)

// A Summary gives the criteria and the findings as a record keeps them, for people.
// It calls each file by the name that place gives it.
type Summary func(words *locales.Catalogue, place func(file string) string) (criteria, findings any)

// Issue freezes the version in the register, unless it is there, and returns the path of its PDF.
func (a *Assessment) Issue(summary Summary) (pdf string, fresh bool, err error) {
	d := a.dataset
	if d.inPDF || d.options.Content != nil || d.unsaved != nil || d.options.Template != "" {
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
	err = d.register().Add(d.data.Document.Code, func(history register.History) (*register.Issue, error) {
		if record = history.Find(d.data.Current().Number); record != nil { // by someone else, just now
			return nil, a.confirmIssued(record)
		}
		if refusal, refused := history.Refusal(d.versions()); refused {
			return nil, versionProblem(d.data.Current(), refusal)
		}
		issue, err := a.prepareIssue(history, summary)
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

// Unissuable returns why [Assessment.Issue] would refuse the version, as far as that is known without laying it out.
func (a *Assessment) Unissuable() error {
	d := a.dataset
	if d.issued() {
		return nil
	}
	if refusal, refused := d.history.Refusal(d.versions()); refused && !d.changed {
		return errors.Join(a.unfitForIssue(), versionProblem(d.data.Current(), refusal))
	}
	return a.unfitForIssue()
}

func (a *Assessment) unfitForIssue() error {
	d := a.dataset
	if d.changed { // an extracted draft that knows its number to be taken
		return versionProblem(d.data.Current(), locales.Msg("control.changed_since_issue").Text("Version", d.data.Current().Number))
	}
	if !d.ownOutline() { // an extracted summary
		return disk.Fault(d.path, locales.Msg("control.issue_saved_dataset"))
	}
	document, problems := d.data.Document, starter.Leftovers(d.data)
	if document.Template == dataset.PlanTemplate {
		problems.Add(document.At, "document.template", locales.Msg("control.issue_plan"))
	}
	if document.SampleData {
		problems.Add(document.At, "document.sample_data", locales.Msg("control.issue_sample_data"))
	}
	if a.result.Scopes != nil {
		problems = append(problems, a.unfinishedScopes()...)
	} else if a.result.Verdict == assess.Incomplete {
		objections := a.result.Objections()
		for _, f := range objections {
			problems.Add(cmp.Or(f.At, problem.Position{File: d.path}), "",
				locales.Msg("control.issue_objection").Nested("Objection", a.recurring([]assess.Occurrence{{Finding: f, In: a.result}})).Nested("Remedy", Remedy(f)))
		}
		if len(objections) == 0 || len(a.result.Criteria) == 0 || assess.Worst(a.result.Criteria) == assess.NotEvaluated {
			problems.Add(problem.Position{File: d.path}, "", locales.Msg("control.issue_incomplete"))
		}
	}
	return cmp.Or(a.refusal, problems.Err(), d.translations.Fault()) // the PDF would lack that language for good
}

// confirmIssued accepts a version that is on record only if it is the same, and whole.
func (a *Assessment) confirmIssued(record *register.Record) error {
	d := a.dataset
	if record.Fingerprint == d.fingerprint || d.reread {
		_, err := ReadIssued(record, d.options.Disk())
		return disk.About(record.Path(), err)
	}
	changes, err := a.changesSince(record, a.state())
	if err != nil {
		return err
	}
	return versionProblem(d.data.Current(), locales.Msg("control.issue_changed").Text("Version", record.Version).Text("Changes", FirstFew(causes(changes))))
}

func versionProblem(v dataset.Version, m locales.Message) error {
	return problem.Problem{At: v.At, Key: "version", Message: m}
}

// prepareIssue words the findings in the language of record, and places them among the frozen inputs.
func (a *Assessment) prepareIssue(history register.History, summary Summary) (*register.Issue, error) {
	d, id := a.dataset, a.dataset.Identity()
	words, err := locales.Load(id.Language)
	if err != nil {
		return nil, err
	}
	original, err := a.newEdition(history)
	if err != nil {
		return nil, err
	}
	original.manifest.Issued, original.manifest.Changed = true, false
	report, err := d.render(original, &d.translations, id.Language)
	if err != nil {
		return nil, err
	}
	const roomToSign = 1 << 20
	if _, _, err := register.Detach(report.PDF); err != nil || len(report.PDF) > pdfread.MaxFileBytes-roomToSign {
		return nil, errors.Join(disk.Fault(d.path, register.ErrTooLarge), err)
	}
	names := map[string]string{}
	record := &register.Record{Manifest: report.Manifest, Title: id.Title, Date: id.Date, History: d.versions()}
	record.Criteria, record.Findings = summary(words, func(file string) string {
		if _, known := names[file]; !known {
			names[file] = d.bundled(file)
		}
		return names[file]
	})
	return &register.Issue{Record: record, PDF: report.PDF, Inputs: report.Inputs}, nil
}
