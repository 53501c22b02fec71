package reportgen

import (
	"slices"
	"strings"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A Revision describes the next version of a report.
type Revision struct {
	Change string // what changed and why, in the language of record
	Number string // by default the next: 02 after 01, 1.10 after 1.9, B after A
	Date   string // as 2026-03-02 or, day first, 2/3/2026; by default today
}

// Revise appends a [[version]] entry to a dataset, keeping its comments, and
// returns the new number. It saves nothing unless the result loads, or the
// files are just those that another release issued.
func Revise(path string, revision Revision, options Options) (number string, err error) {
	if strings.TrimSpace(revision.Change) == "" {
		return "", locales.Msg("control.revise_no_change")
	}
	date := time.Now()
	if revision.Date != "" {
		if date, err = typed.Date(revision.Date); err != nil {
			return "", err
		}
	}
	err = options.disk().Update(path, func(content []byte) ([]byte, error) {
		if content == nil {
			return nil, disk.Fault(path, disk.ErrMissing)
		} else if isPDF(path, content) {
			return nil, disk.Fault(path, locales.Msg("control.revise_pdf"))
		}
		d, err := load(path, Options{Root: options.Root, Content: content})
		var now lineage
		if err == nil {
			now = lineage{d.versions(), d.data.Current(), d.data.Document.Language, d.history}
		} else if record := d.issuedUnread(); record != nil && d.data == nil { // it is mended under the new number
			current := dataset.Version{At: problem.Position{File: path}, Number: record.Version, Date: record.Date}
			now = lineage{record.History, current, record.Language, control.History{record}}
		} else {
			return nil, err
		}
		if number, err = now.nextNumber(strings.TrimSpace(revision.Number)); err != nil {
			return nil, err
		}
		if revision.Date != "" && date.Before(now.current.Date) {
			return nil, now.problem(locales.Msg("control.revise_earlier").Date("Date", date).Text("Version", now.current.Number))
		}
		revised, err := withVersion(path, content, now.language, number, date, revision.Change)
		if err == nil && d.data != nil {
			_, err = dataset.Load(path, dataset.Options{Root: options.Root, Content: revised})
		}
		return revised, err
	})
	return number, err
}

// A lineage is what decides a report's next version.
type lineage struct {
	versions []string
	current  dataset.Version
	language string
	issued   control.History
}

func (l lineage) problem(m locales.Message) error {
	return problem.Problem{At: l.current.At, Key: "version", Message: m}
}

func (l lineage) nextNumber(number string) (string, error) {
	obvious := true
	if number == "" {
		number, obvious = control.NextNumber(l.current.Number)
	}
	if !obvious {
		return "", l.problem(locales.Msg("control.revise_no_number").Text("Version", l.current.Number))
	}
	if slices.Contains(l.versions, number) || l.issued.Find(number) != nil {
		return "", l.problem(locales.Msg("control.revise_taken").Text("Version", number))
	} else if refusal, refused := l.issued.Refusal(append(slices.Clip(l.versions), number)); refused {
		return "", l.problem(refusal)
	}
	return number, nil
}

func withVersion(path string, content []byte, language, number string, date time.Time, change string) ([]byte, error) {
	file, err := tomlfile.Parse(path, content, language)
	if err != nil {
		return nil, err
	}
	file, err = file.Append("version", []tomlfile.Field{
		{Key: "number", Value: tomlfile.TextValue(number)},
		{Key: "date", Value: tomlfile.DateValue(date)},
		{Key: "change", Value: tomlfile.TextValue(strings.TrimSpace(change))},
	})
	if err != nil {
		return nil, about(path, err)
	}
	return file.Bytes(), nil
}
