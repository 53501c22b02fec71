package audit

import (
	"bytes"
	"path/filepath"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// Pages is what came of comparing a PDF's first revision with what it should be.
// If neither Same nor Differ, it was not compared with the data.
type Pages struct {
	Same, Differ bool
	Doubtful     bool // the register knows that it was saved anew, and has nothing to compare it with
	Unrecorded   bool // another release made it, and no register at hand records it
	Reason       locales.Message
}

// A Place says where a PDF lies, so that its record can be found. The zero Place is nowhere.
type Place struct {
	Disk disk.Disk
	Path string // empty for an upload
}

// record returns that of the version that a manifest describes, from the register that holds the
// PDF, the one beside it or the workbench's; or else a rival: another original with its code and version.
// Later is the version in force, if it supersedes the PDF's own.
func (p Place) record(m *register.Manifest) (own, rival, later *register.Record) {
	var folders []string
	if p.Path != "" {
		beside := filepath.Dir(disk.Absolute(p.Path))
		folders = []string{filepath.Join(beside, "..", "..", ".."), beside}
	}
	if p.Disk.Root != "" {
		folders = append(folders, p.Disk.Root)
	}
	for _, folder := range folders {
		history, _ := register.In(p.Disk, folder).History(m.Code) // most folders have no register
		if record := history.Find(m.Version); record != nil && control.Describes(record, m) {
			return record, nil, history.Successor(m.Version)
		} else if rival == nil && m.Issued && m.Original {
			rival = record
		}
	}
	return nil, rival, nil
}

// isOf reports whether the PDF lies where a record's original belongs.
func (p Place) isOf(record *register.Record) bool {
	return p.Path != "" && disk.FoldName(disk.Absolute(p.Path)) == disk.FoldName(disk.Absolute(record.Path()))
}

// comparePages renders the report again. Another release's pages cannot be, so
// those are held against the register's original, if that is at hand.
func comparePages(a *control.Assessment, pdf []byte, firstLength int, record *register.Record, files disk.Disk) Pages {
	const lineEnds = "\r\n " // which a signing tool puts after %%EOF
	isCopyOf := func(original []byte) bool {
		return bytes.Equal(bytes.TrimRight(original, lineEnds), bytes.TrimRight(pdf[:firstLength], lineEnds))
	}
	origin := a.Dataset().Origin()
	if origin.Software != control.Version {
		reason := func(id string) locales.Message {
			return locales.Msg(id).Text("Other", pdfread.Printable(origin.Software)).Text("Release", control.Version)
		}
		if record == nil {
			return Pages{Unrecorded: true, Reason: reason("control.pages_other_release")}
		}
		original := control.Sealed(record, files)
		switch {
		case record.PDF.Holds(pdf) && isCopyOf(pdf[:record.PDF.Length]):
			return Pages{Reason: reason("control.pages_recorded")}
		case original == nil:
			return Pages{Doubtful: true, Reason: locales.Msg("control.pages_unconfirmed").Nested("Why", reason(control.ErrSavedAnew.ID()))}
		}
		return compareSavedAnew(original, pdf, Pages{Reason: reason("control.pages_as_recorded")}, locales.Msg("control.pages_not_as_recorded"))
	} else if _, err := locales.Load(origin.Language); err != nil {
		return Pages{Reason: locales.Msg("control.pages_other_language").Text("Language", pdfread.Printable(origin.Language))}
	}
	differ := locales.Msg("control.pages_not_as_rendered")
	fresh, err := a.Render(origin.Language)
	switch {
	case err != nil:
		return Pages{Differ: true, Reason: differ.Nested("Change", control.Briefly(err))}
	case isCopyOf(fresh.PDF):
		return Pages{Same: true, Reason: locales.Msg("control.pages_same")}
	}
	return compareSavedAnew(fresh.PDF, pdf, Pages{Same: true, Reason: locales.Msg("control.pages_equivalent")}, differ)
}

func compareSavedAnew(original, pdf []byte, same Pages, differ locales.Message) Pages {
	departures, err := sign.Departures(original, pdf)
	if err == nil && len(departures) > 0 {
		err = departures[0].Message()
	}
	if err != nil {
		return Pages{Differ: true, Reason: differ.Nested("Change", err)}
	}
	return same
}
