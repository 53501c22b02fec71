package dataset

import (
	"bytes"
	"encoding/json"
	"flag"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
)

//go:generate go test -run TestSchemaIsCurrent -write-schema

var writeSchema = flag.Bool("write-schema", false, "write docs/dataset.schema.json from the keys' descriptions")

func TestSchemaIsCurrent(t *testing.T) {
	want := layOut(datasetSchema(), "") + "\n"
	if *writeSchema {
		if err := os.WriteFile(schemaFile, []byte(want), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if strings.ReplaceAll(readFile(t, schemaFile), "\r\n", "\n") != want {
		t.Error("the schema is out of date; run go generate ./reportgen/internal/dataset")
	}
}

type object = map[string]any

func ref(name string) object { return object{"$ref": "#/definitions/" + name} }

func ofTypes(names ...string) object { return object{"type": names} }

func listOrOne(entry object) object {
	return object{"anyOf": []object{{"type": "array", "items": entry}, entry}}
}

func byName(entry object) object { return object{"type": "object", "additionalProperties": entry} }

func closed(properties object) object {
	return object{"type": "object", "additionalProperties": false, "properties": properties}
}

func datasetSchema() object {
	definitions := object{
		"text": ofTypes("string", "number"), "texts": listOrOne(ref("text")), "numbers": listOrOne(ofTypes("number", "string")),
		"interval": object{"type": []string{"array", "string"}, "items": ofTypes("number", "string"), "minItems": 2, "maxItems": 2},
	}
	for name, keys := range everyTable() {
		definitions[name] = tableSchema(keys)
	}
	top := definitions["top"].(object)
	top["$schema"], top["title"] = "http://json-schema.org/draft-07/schema#", "ifv dataset, format "+strconv.Itoa(Format)
	top["description"] = "A validation report's data, or a file that one includes. Generated from the descriptions of the keys."
	// A file without [document] is one to include, which needs no key.
	top["definitions"], top["dependencies"] = definitions, object{"document": top["required"]}
	delete(top, "required")
	delete(definitions, "top")
	return top
}

func tableSchema(keys []Key) object {
	properties := object{}
	schema := closed(properties)
	var required []string
	for _, k := range keys {
		if properties[k.Name] = keySchema(k); (&key{Key: k}).alwaysRequired() {
			required = append(required, k.Name)
			schema["required"] = required
		}
	}
	return schema
}

func keySchema(k Key) object {
	schema := typeSchema(k, k.Type)
	if k.Or != 0 {
		schema = object{"anyOf": []object{schema, typeSchema(k, k.Or)}}
	}
	schema["description"] = k.Help(locales.English())
	if k.Default != "" {
		schema["default"] = asTyped(k.Default)
	}
	if k.Choices != nil && k.Type != ChoiceKey {
		schema["examples"] = k.Choices
	}
	return schema
}

// asTyped gives a word the type that it has without quotes, if any.
func asTyped(word string) (value any) {
	if json.Unmarshal([]byte(word), &value) != nil {
		return word
	}
	return value
}

func typeSchema(k Key, holds KeyType) object {
	switch holds {
	case TextKey, IDKey:
		return ref("text")
	case TextsKey, IDsKey:
		return ref("texts")
	case NumberKey:
		return numberSchema(k.Domain)
	case NumbersKey:
		return ref("numbers")
	case GroupsKey:
		if k.Or == NumbersKey { // then lists and numbers may be mixed
			return object{"type": "array", "items": ref("numbers")}
		}
		return object{"type": "array", "items": object{"type": "array", "items": ofTypes("number", "string")}}
	case IntervalKey:
		return ref("interval")
	case DateKey, FormulaKey, FileKey:
		return ofTypes("string")
	case ChoiceKey:
		return object{"enum": each(k.Choices, asTyped)}
	case SwitchKey:
		return ofTypes("boolean")
	case PairsKey:
		return byName(ref("texts"))
	case FilterKey:
		value := ofTypes("string", "number", "boolean")
		values := listOrOne(value)
		return byName(object{"anyOf": []any{values, closed(object{"not": values})}})
	case TableKey:
		return ref(k.Inner()[0].Table)
	case TablesKey:
		return listOrOne(typeSchema(k, TableKey))
	case TablesByID:
		return byName(typeSchema(k, TableKey))
	case RefinementKey:
		return ofTypes("object")
	case RulesKey:
		return figuresSchema(k.Figures, IntervalKey)
	case StatementKey:
		return figuresSchema(k.Figures, NumberKey)
	}
	panic("no schema for the type of " + k.Name)
}

func numberSchema(d Domain) object {
	schema := ofTypes("number", "string")
	if d.Whole {
		schema = ofTypes("integer", "string")
	}
	if d.NotZero {
		schema["not"] = object{"const": 0}
	}
	if d.Bounded {
		if schema["minimum"] = d.Low; !math.IsInf(d.High, 0) {
			schema["maximum"] = d.High
		}
	}
	return schema
}

func figuresSchema(figures []Figure, holds KeyType) object {
	properties := object{}
	for _, f := range figures {
		schema, words := typeSchema(Key{}, holds), locales.English().Text(locales.Msg("figure."+f.Name))
		if f.Measure == InPercent {
			words += " (%)"
		}
		schema["description"], properties[f.Name] = words, schema
	}
	return closed(properties)
}

// layOut writes JSON with one line for each key of the format.
func layOut(value any, indent string) string {
	members, _ := value.(object)
	if members == nil || members["properties"] == nil && (members["description"] != nil || members["type"] != nil || members["anyOf"] != nil) {
		var line bytes.Buffer
		encoder := json.NewEncoder(&line)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(value); err != nil {
			panic(err)
		}
		return strings.TrimSpace(line.String())
	}
	lines := each(slices.Sorted(maps.Keys(members)), func(name string) string {
		return indent + "  " + strconv.Quote(name) + ": " + layOut(members[name], indent+"  ")
	})
	return "{\n" + strings.Join(lines, ",\n") + "\n" + indent + "}"
}
