package dataset

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/xuri/excelize/v2"

	"github.com/ifv/ifv/reportgen/internal/translation"
)

const (
	repository = "../../../"
	manual     = repository + "docs/dataset.md"
	schemaFile = repository + "docs/dataset.schema.json"
)

func readFile(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// everyTable returns the keys of each table of a dataset, by its name in the schema.
func everyTable() map[string][]Key {
	found := map[string][]Key{}
	var visit func(keys []Key)
	visit = func(keys []Key) {
		if keys != nil && found[keys[0].Table] == nil {
			found[keys[0].Table] = keys
			for _, k := range keys {
				visit(k.Inner())
			}
		}
	}
	visit(Keys())
	return found
}

// decoderKeys returns the names that each table takes, and those of its criteria and stated figures.
func decoderKeys() map[string][]string {
	names := map[string][]string{}
	for table, keys := range everyTable() {
		for _, k := range keys {
			if names[table] = append(names[table], k.Name); k.Figures != nil {
				names[table+"."+k.Name] = figureNames(k.Figures)
			}
		}
	}
	return names
}

type schemaNode struct {
	Description string
	Ref         string `json:"$ref"`
	Properties  map[string]schemaNode
	Definitions map[string]schemaNode
}

func TestSchemaHasTheDecodersKeys(t *testing.T) {
	var root schemaNode
	if err := json.Unmarshal([]byte(readFile(t, schemaFile)), &root); err != nil {
		t.Fatal(err)
	}
	got := map[string][]string{}
	var gather func(name string, n schemaNode)
	gather = func(name string, n schemaNode) {
		for key, property := range n.Properties {
			got[name] = append(got[name], key)
			gather(name+"."+key, property)
			if property.Description == "" && root.Definitions[strings.TrimPrefix(property.Ref, "#/definitions/")].Description == "" {
				t.Errorf("%s.%s has no description", name, key)
			}
		}
	}
	gather("top", root)
	for name, definition := range root.Definitions {
		gather(name, definition)
	}
	want := decoderKeys()
	equal(t, "tables", slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(want)))
	for name, keys := range want {
		equal(t, name, slices.Sorted(slices.Values(got[name])), slices.Sorted(slices.Values(keys)))
	}
}

func TestSampleHasEveryKey(t *testing.T) {
	text := readFile(t, everyKey) + readFile(t, "testdata/every_key/lab/lab.toml") + readFile(t, laterKeys) + readFile(t, scopeKeys)
	sampled := regexp.MustCompile(`\w+`).FindAllString(text, -1)
	for table, keys := range everyTable() {
		for _, k := range keys {
			if !slices.Contains(sampled, k.Name) {
				t.Errorf("the sample lacks %s %s", table, k.Name)
			}
		}
	}
}

func manualSamples(t *testing.T) []string { return samplesOf(t, manual) }

func samplesOf(t *testing.T, page string) []string {
	var samples []string
	for _, match := range regexp.MustCompile("(?s)```toml\n(.*?)```").FindAllStringSubmatch(readFile(t, page), -1) {
		samples = append(samples, match[1])
	}
	if len(samples) == 0 {
		t.Fatal("the manual has no samples")
	}
	return samples
}

func TestManualSamplesLoad(t *testing.T) {
	for _, sample := range manualSamples(t) {
		var err error
		switch {
		case strings.HasPrefix(sample, "[[section]]"):
			_, err = files{"report.toml": strings.Replace(head, `"en"`, `"en", template = "o.toml"`, 1), "o.toml": sample}.load()
		case strings.HasPrefix(sample, "[analyte."):
			_, err = files{
				"report.toml": strings.Replace(head, "series.low", "series.other", 1) + sample,
				"results.csv": "Element,Sample,Level,Conc\n111 Cd,drinking,low,0.51\n208 Pb,drinking,low,0.98\n",
			}.load()
		case strings.HasPrefix(sample, "title"):
			_, err = files{"report.toml": strings.Replace(head, `"mg/L"`, `"mg/L", regulation = "l.toml", parameter = "Zn"`, 1), "l.toml": sample}.load()
		case strings.HasPrefix(sample, "[[text]]"):
			_, err = translation.Parse("es.toml", []byte(sample), "es")
		default:
			_, err = files{"report.toml": sample}.load()
		}
		if err != nil {
			t.Errorf("%v\n%s", err, sample)
		}
	}
}

func TestSpreadsheetSampleReadsItsWorkbook(t *testing.T) {
	const sheet = "Sheet1"
	book := excelize.NewFile()
	err := errors.Join(
		book.SetSheetRow(sheet, "A3", &[]any{"Acquired", "Sample", "Compound", "Level", "Conc (µg/L)"}),
		book.SetSheetRow(sheet, "A4", &[]any{"02/03/2026", 0, "Cd", "low", "ND"}),
		book.SetSheetRow(sheet, "A5", &[]any{"02/03/2026", 1, "Cd", "low", 1.4}),
		book.SetSheetRow(sheet, "A6", &[]any{"02/03/2026", 1, "Pb", "low", 99}),
		book.SetSheetRow(sheet, "A7", &[]any{"03/03/2026", 2, "Cd", "LOQ", 2.1}))
	content, writeErr := book.WriteToBuffer()
	if err := errors.Join(err, writeErr); err != nil {
		t.Fatal(err)
	}
	for _, sample := range samplesOf(t, repository+"docs/spreadsheets.md") {
		d := must(t)(files{"report.toml": strings.Replace(head, "series.low", "#", 1) + sample, "export.xlsx": content.String()}.load())
		equal(t, "values", d.Series[0].Columns[0].Numbers, []float64{1.4, 2.1})
		equal(t, "days", len(d.Series[0].Columns[1].Dates), 2)
	}
}

func TestSchemaValidatesDatasets(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile(schemaFile)
	if err != nil {
		t.Fatal(err)
	}
	validate := func(text string) error {
		var document map[string]any
		if _, err := toml.Decode(text, &document); err != nil {
			t.Fatal(err)
		}
		asJSON, _ := json.Marshal(document)
		instance, _ := jsonschema.UnmarshalJSON(bytes.NewReader(asJSON))
		return schema.Validate(instance)
	}
	samples := slices.DeleteFunc(manualSamples(t), func(sample string) bool { return !strings.HasPrefix(sample, "format") })
	examples, _ := filepath.Glob(repository + "data/*.toml")
	shared, _ := filepath.Glob(repository + "data/lab/*.toml")
	for _, name := range slices.Concat(examples, shared, []string{everyKey, laterKeys, scopeKeys, "testdata/every_key/lab/lab.toml"}) {
		samples = append(samples, readFile(t, name))
	}
	for _, sample := range samples {
		if err := validate(sample); err != nil {
			t.Errorf("%.80q: %v", sample, err)
		}
	}
	for _, wrong := range []string{"precision.low.criteria.rsd = '< 7'", "limits.low.approach = 'guess'", "qc.low.chart = 1", "qc.low.sigma = 0"} {
		if validate(head+wrong) == nil {
			t.Errorf("%s passes", wrong)
		}
	}
}
