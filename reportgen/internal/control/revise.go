package control

import (
	"slices"
	"strings"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A Revision describes the next version. Only its Change is required.
type Revision struct{ Change, Number, Date string }

// Revise appends a [[version]] entry to a dataset, and returns its number.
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
	err = options.Disk().Update(path, func(content []byte) ([]byte, error) {
		if content == nil {
			return nil, disk.Fault(path, disk.ErrMissing)
		} else if isPDF(path, content) {
			return nil, disk.Fault(path, locales.Msg("control.revise_pdf"))
		}
		d, err := load(path, Options{Root: options.Root, Content: content}, nil)
		var now lineage
		if err == nil {
			now = lineage{d.versions(), d.data.Current(), d.data.Document.Language, d.history}
		} else if record := d.issuedUnread(); record != nil && d.data == nil { // it is mended under the new number
			current := dataset.Version{At: problem.Position{File: path}, Number: record.Version, Date: record.Date}
			now = lineage{record.History, current, record.Language, register.History{record}}
		} else {
			return nil, err
		}
		if number, err = now.nextNumber(strings.TrimSpace(revision.Number)); err != nil {
			return nil, err
		}
		if revision.Date != "" && date.Before(now.current.Date) {
			return nil, versionProblem(now.current, locales.Msg("control.revise_earlier").Date("Date", date).Text("Version", now.current.Number))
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
	issued   register.History
}

func (l lineage) nextNumber(number string) (string, error) {
	if later := l.issued.Successor(l.current.Number); later != nil && !slices.Contains(l.versions, later.Version) {
		return "", versionProblem(l.current, supersededDataset(l.current.Number, later))
	}
	obvious := true
	if number == "" {
		number, obvious = register.NextNumber(l.current.Number)
	}
	if !obvious {
		return "", versionProblem(l.current, locales.Msg("control.revise_no_number").Text("Version", l.current.Number))
	}
	if slices.Contains(l.versions, number) || l.issued.Find(number) != nil {
		return "", versionProblem(l.current, locales.Msg("control.revise_taken").Text("Version", number))
	} else if refusal, refused := l.issued.Refusal(append(slices.Clip(l.versions), number)); refused {
		return "", versionProblem(l.current, refusal)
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
		return nil, disk.About(path, err)
	}
	return file.Bytes(), nil
}
