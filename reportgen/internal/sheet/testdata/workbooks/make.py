#!/usr/bin/python3
"""Writes the workbooks beside it, with LibreOffice and xlwt. All their data are simulated."""
import datetime
import pathlib
import subprocess
import tempfile

import xlwt

HERE = pathlib.Path(__file__).resolve().parent


def cell(attributes="", inside=""):
    return f"<table:table-cell {attributes}>{inside}</table:table-cell>"


def text(value, attributes="", before=""):
    return cell('office:value-type="string" ' + attributes, f"{before}<text:p>{value}</text:p>")


def stored(kind, attribute, value):
    return cell(f'table:style-name="{kind}" office:value-type="{kind}" office:{attribute}="{value}"')


def plain(value):
    if value is None:
        return cell()
    if not isinstance(value, str):
        return stored("float", "value", value)
    if value.startswith("="):
        return cell(f"table:formula='of:{value}'")
    return value if value.startswith("<") else text(value)


def row(*values, attributes=""):
    return f"<table:table-row {attributes}>{''.join(map(plain, values))}</table:table-row>"


def table(name, *rows, style="shown", columns="<table:table-column/>"):
    return f'<table:table table:name="{name}" table:style-name="{style}">{columns}{"".join(rows)}</table:table>'


def style(kind, family, body):
    return (f'<number:{family}-style style:name="n{kind}">{body}</number:{family}-style>'
            f'<style:style style:name="{kind}" style:family="table-cell" style:data-style-name="n{kind}"/>')


STYLES = (
    style("float", "number", '<number:number number:decimal-places="1"/>')
    + style("level", "number", "<number:number/><number:text> mg/L</number:text>")
    + style("date", "date", "<number:day/><number:text>/</number:text><number:month/><number:text>/</number:text><number:year/>")
    + style("time", "time", "<number:hours/><number:text>:</number:text><number:minutes/>")
    + style("percentage", "percentage", "<number:number/><number:text>%</number:text>")
    + style("boolean", "boolean", "<number:boolean/>")
    + '<style:style style:name="hidden" style:family="table"><style:table-properties table:display="false"/></style:style>')
COMMENT = "<office:annotation><text:p>99</text:p></office:annotation>"
ARRAY = 'table:number-matrix-columns-spanned="1" table:number-matrix-rows-spanned="1" '
TABLES = (
    table("Valores",
          row(text("v", before=COMMENT), "d", "h", "p", "b", "t", "e"),
          row(20.4449, stored("date", "date-value", "2026-03-02T23:30:00"), stored("time", "time-value", "PT10H30M00S"),
              stored("percentage", "value", 0.985), stored("boolean", "boolean-value", "true"),
              'Δείγμα<text:s text:c="2"/>ñ', "=1/0"),
          row("=0.1+0.2", stored("date", "date-value", "2026-03-03"), stored("time", "time-value", "PT12H00M30S"),
              stored("percentage", "value", 0.07), "=1=2", '="a"&amp;"b"', "=NA()"),
          row('=IF(1=1;"";1)'),
          columns='<table:table-column table:visibility="collapse"/>'),
    table("Resumen",
          row("a", "b", "c", "doble"),
          *(row(n, n + 0.25, -n, f"=[.A{n + 1}]*2") for n in (1, 2, 3)),
          row(*(f"=AVERAGE([.{c}2:.{c}4])" for c in "ABC"), "=AVERAGE([$Copia.A2:.A3])"),
          row("=COM.MICROSOFT.STDEV.S([.A$2:.A$4])", "=ROUND(SUM([.B2:.B4])/3;2)",
              cell(ARRAY + 'table:formula="of:=MAX(ABS([.C2:.C4]))"'))),
    table("Unidas",
          row("Día", text("Réplica", 'table:number-columns-spanned="2"')),
          row(None, 1, 2),
          row(text("lunes", 'table:number-rows-spanned="2"'), 5, 5), row(None, 5, 5), row("martes", 6, 7)),
    table("Filas", row("v"), row(1), row(2, attributes='table:visibility="collapse"'), row(3)),
    table("Textos", row("t"), row("n" * 9000), row("ω" * 5000), *(row(f"Muestra {n} {'añδ'[n % 3] * 20}") for n in range(200))),
    table("Copia", row("v"), row(7), row(cell('table:style-name="level" office:value-type="float" office:value="9"')), style="hidden"),
)


def with_libreoffice(name, epoch, tables):
    spaces = {n: n + ":1.0" for n in ("office", "table", "text", "style")} | {"number": "datastyle:1.0", "of": "of:1.2"}
    declared = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{uri}"' for n, uri in spaces.items())
    with tempfile.TemporaryDirectory() as folder:
        source = pathlib.Path(folder, name + ".fods")
        source.write_text(
            f'<?xml version="1.0"?><office:document {declared} office:version="1.3" '
            'office:mimetype="application/vnd.oasis.opendocument.spreadsheet">'
            f"<office:automatic-styles>{STYLES}</office:automatic-styles><office:body><office:spreadsheet>"
            f'<table:calculation-settings><table:null-date table:date-value="{epoch}"/></table:calculation-settings>'
            f'{"".join(tables)}</office:spreadsheet></office:body></office:document>', encoding="utf-8")
        for extension in ("xlsx", "xls", "ods"):
            subprocess.run(["soffice", f"-env:UserInstallation=file://{folder}/profile", "--headless",
                            "--convert-to", extension, "--outdir", HERE, source], check=True)


def with_xlwt():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Hoja")
    for column, values in enumerate((["v", 1, -2, 20.45, 0.1234567890123],
                                     ["w", 536870912, -0.07, 1e-7, 3],
                                     ["f", 1, 2, 3, xlwt.Formula("A5*2")])):
        for index, value in enumerate(values):
            sheet.write(index, column, value)
    sheet.write(0, 3, "d")
    for index in range(1, 5):
        sheet.write(index, 3, datetime.date(2026, 3, index), xlwt.easyxf(num_format_str="DD/MM/YYYY"))
    book.save(HERE / "xlwt.xls")


with_libreoffice("calc", "1899-12-30", TABLES)
with_libreoffice("calc1904", "1904-01-01", TABLES[:1])
with_xlwt()
