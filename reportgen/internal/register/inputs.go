package register

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/document"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/translation"
)

const manifestName = "ifv-manifest.json"

// ErrForeign is the error for a PDF that carries no manifest.
var ErrForeign = locales.Msg("control.foreign_pdf")

// Inputs are the files from which a report can be made again.
type Inputs struct {
	dataset.Bundle
	Translations map[string][]byte // by language
}

// inputsOf sorts files into the dataset's and the translations. No name that it
// accepts can lead out of a folder.
func inputsOf(datasetName string, files map[string][]byte) (Inputs, error) {
	in := Inputs{Bundle: dataset.Bundle{Dataset: datasetName, Files: files}, Translations: map[string][]byte{}}
	if err := in.Validate(); err != nil {
		return Inputs{}, err
	}
	for name, content := range files {
		if language, ok := languageOf(name); ok {
			in.Translations[language] = content
			delete(files, name)
		}
	}
	return in, nil
}

func languageOf(name string) (string, bool) {
	language, isTOML := strings.CutSuffix(path.Base(name), ".toml")
	return language, isTOML && path.Dir(name) == translation.Folder
}

// all returns every file by its path from the dataset's folder.
func (in Inputs) all() map[string][]byte {
	files := maps.Clone(in.Files)
	for language, content := range in.Translations {
		files[translation.Folder+"/"+language+".toml"] = content
	}
	return files
}

// with returns every file, and the manifest under the given name.
func (in Inputs) with(name string, m *Manifest) (map[string][]byte, error) {
	for own := range in.Files {
		if _, isTranslation := languageOf(disk.FoldName(own)); isTranslation || disk.FoldName(own) == disk.FoldName(name) {
			return nil, locales.Msg("control.reserved_name").Text("File", own)
		}
	}
	content, err := encode(m)
	if len(content) > dataset.MaxFileSize {
		return nil, ErrTooLarge
	}
	files := in.all()
	files[name] = content
	if err == nil {
		err = dataset.Bundle{Dataset: in.Dataset, Files: files}.Validate()
	}
	return files, err
}

// Extracted returns the files that restore a PDF's dataset in a folder.
func (in Inputs) Extracted(m *Manifest) (map[string][]byte, error) {
	return in.with(Sidecar(in.Dataset), m)
}

var mediaTypes = map[string]string{
	".toml": "application/toml", ".json": "application/json", ".csv": "text/csv", ".tsv": "text/tab-separated-values",
	".txt": "text/plain", ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg",
	".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
	".xls":  "application/vnd.ms-excel", ".ods": "application/vnd.oasis.opendocument.spreadsheet",
}

// Attach returns the attachments of a PDF, described in the given language.
func Attach(in Inputs, m *Manifest, words *locales.Catalogue) ([]document.Attachment, error) {
	files, err := in.with(manifestName, m)
	if err != nil {
		return nil, err
	}
	var attachments []document.Attachment
	for _, name := range slices.Sorted(maps.Keys(files)) {
		description := locales.Msg("control.attached_input")
		if _, isTranslation := languageOf(name); isTranslation {
			description = locales.Msg("control.attached_translation")
		} else if name == manifestName {
			description = locales.Msg("control.attached_manifest")
		} else if name == in.Dataset {
			description = locales.Msg("control.attached_dataset")
		}
		attachments = append(attachments, document.Attachment{
			Name: name, MediaType: mediaTypes[strings.ToLower(path.Ext(name))], Description: words.Text(description),
			Source: name != manifestName, Content: files[name],
		})
	}
	return attachments, nil
}

// Detach returns what a PDF carries.
func Detach(pdf []byte) (Inputs, *Manifest, error) {
	files, err := pdfread.Attachments(pdf)
	if err != nil {
		return Inputs{}, nil, err
	}
	content, ok := files[manifestName]
	if !ok {
		return Inputs{}, nil, ErrForeign
	}
	m, err := ParseManifest(content)
	if err != nil {
		return Inputs{}, nil, err
	}
	delete(files, manifestName)
	in, err := inputsOf(m.Dataset, files)
	return in, m, err
}
