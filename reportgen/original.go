package reportgen

import (
	"errors"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/audit"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// Extract restores in a folder the dataset that a PDF carries, all that it
// needs, and a manifest by which it renders as that PDF did. It returns their
// paths, the dataset's first. It writes nothing if any of them is there with
// other content, and nothing outside the folder.
func Extract(pdf, folder string, options Options) ([]string, error) {
	return audit.Extract(pdf, folder, control.Options(options))
}

// An Original is the stored PDF of an issued version, with any signatures.
type Original struct {
	Path string
	PDF  []byte
	Next Role // the role that signs next; empty when all have

	folder, root string
	record       *register.Record
}

// ReadOriginal reads a version that was issued from the datasets in a folder.
// It refuses a file that is known not to be the one that was issued.
func ReadOriginal(folder, code, version string, options Options) (*Original, error) {
	history, err := register.In(options.disk(), folder).History(code)
	if err != nil {
		return nil, err
	}
	record := history.Find(version)
	if record == nil {
		return nil, locales.Msg("web.not_issued").Text("Code", pdfread.Printable(code)).Text("Version", pdfread.Printable(version))
	}
	o := &Original{Path: record.Path(), folder: folder, root: options.Root, record: record}
	if o.PDF, err = control.ReadIssued(record, options.disk()); err != nil && !errors.Is(err, control.ErrSavedAnew) {
		return nil, err
	}
	signed, err := sign.SignedRoles(o.PDF)
	if err != nil {
		return nil, disk.About(o.Path, err)
	}
	roles := sign.Roles()
	if i := slices.IndexFunc(roles, func(r sign.Role) bool { return !slices.Contains(signed, r) }); i >= 0 {
		o.Next = Role(roles[i])
	}
	return o, nil
}

// A Download is a file that is handed over, and not stored. Its name is safe on every system.
type Download struct {
	Name    string
	Content []byte
}

// ForAuditor packs into one ZIP the original as it is stored, its translation if
// the language is not that of record, the data that it carries, and the result
// of verifying it now. The texts for the auditor are in that language.
func (o *Original) ForAuditor(language string, trust *Trust) (zip Download, err error) {
	words, err := locales.Load(language)
	if err != nil {
		return zip, err
	}
	verification, err := verifyAt(o.PDF, trust, words, audit.Place{Disk: Options{Root: o.root}.disk(), Path: o.Path})
	if err == nil {
		zip.Name, zip.Content, err = audit.Pack(o.Path, o.PDF, verification.Text(words), o.folder, o.root, words)
	}
	return zip, disk.About(o.Path, err)
}
