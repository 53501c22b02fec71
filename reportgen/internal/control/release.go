package control

import (
	"bytes"
	"errors"
	"maps"
	"path/filepath"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// ofOtherRelease reports whether a version was issued, and not by this release.
func ofOtherRelease(m *register.Manifest) bool { return m != nil && m.Issued && m.Release() != Version }

// mayBeReread reports whether unchanged files may have another fingerprint
// today: it covers what was read from a spreadsheet, not the file.
func mayBeReread(m *register.Manifest, files dataset.Bundle) bool {
	return ofOtherRelease(m) && slices.ContainsFunc(slices.Collect(maps.Keys(files.Files)), func(name string) bool {
		return !slices.Contains([]string{".toml", ".png", ".jpg", ".jpeg"}, disk.FoldName(filepath.Ext(name)))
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
	return assess.AsIssuedBy(data, rules)
}

// Superseded names the earlier release whose own rules give the origin's figures, if any.
func (a *Assessment) Superseded() string {
	if result, err := a.asOrigin(); err == nil {
		return result.Superseded
	}
	return ""
}

// Disagreement says why the origin's figures do not follow from the data, or is nil.
func (a *Assessment) Disagreement() error {
	result, err := a.asOrigin()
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
	return why.Text("Other", pdfread.Printable(m.Release())).Text("Release", Version).Nested("Figures", phrase(func(words *locales.Catalogue) string {
		return FirstFew(describe(names, m, result, words))
	}))
}

// IssuedFault is the disagreement with what was issued, if these data were and no release explains it.
func (a *Assessment) IssuedFault() error {
	if !a.dataset.issued() || a.dataset.reread {
		return nil
	}
	return a.Disagreement()
}

// The errors for a version whose spreadsheet another release read otherwise.
var (
	errReread  = locales.Msg("control.sheet_reread")
	errRefused = locales.Msg("control.sheet_refused")
)

// IsMisread reports whether an error is one of those.
func IsMisread(err error) bool { return errors.Is(err, errReread) || errors.Is(err, errRefused) }

// refusedSheet explains why the files of an issued version no longer load.
func refusedSheet(m *register.Manifest, reason error) locales.Message {
	return errRefused.Text("Other", pdfread.Printable(m.Release())).Text("Release", Version).Nested("Reason", Briefly(reason)).
		Text("Figures", FirstFew(revision.MainFirst(slices.Sorted(maps.Keys(m.Figures)))))
}

// issuedUnread returns the version in force that another release issued from
// the very files of a dataset which no longer loads, or nil.
func (d *Dataset) issuedUnread() *register.Record {
	files := d.options.Disk()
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
