package org.understudy.service.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small xlsx files. */
public final class Workbooks {
    private Workbooks() {}

    /** Cells between commas. "=A2*2>4" is a formula with its stored result. */
    public static String rows(String... lines) {
        StringBuilder xml = new StringBuilder();
        for (String line : lines) {
            xml.append("<row>");
            for (String cell : line.split(",", -1)) {
                xml.append(
                        cell.startsWith("=")
                                ? cell.replaceFirst("=(.*)>(.*)", "<c><f>$1</f><v>$2</v></c>")
                                : Numbers.isNumber(cell)
                                        ? "<c><v>" + cell + "</v></c>"
                                        : "<c t=\"inlineStr\"><is><t>" + cell + "</t></is></c>");
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    /** As libraries write it, which leave calculation to the spreadsheet. */
    public static byte[] scripted(Map<String, String> sheets) throws IOException {
        return workbook(sheets, "", "<calcPr fullCalcOnLoad=\"1\"/>");
    }

    static byte[] workbook(String... sheets) throws IOException {
        Map<String, String> named = new TreeMap<>();
        for (String sheet : sheets) {
            named.put("Sheet " + named.size(), sheet);
        }
        return workbook(named, "", "");
    }

    static byte[] workbook(Map<String, String> sheets, String afterRows, String afterSheets) throws IOException {
        return zip(parts(sheets, afterRows, afterSheets));
    }

    static Map<String, String> parts(Map<String, String> sheets, String afterRows, String afterSheets) {
        Map<String, String> parts = new TreeMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        for (Map.Entry<String, String> sheet : new TreeMap<>(sheets).entrySet()) {
            int i = parts.size();
            names.append("<sheet name=\"%s\" sheetId=\"%d\" r:id=\"s%d\"/>".formatted(sheet.getKey(), i + 1, i));
            targets.append("<Relationship Id=\"s%d\" Target=\"worksheets/%d.xml\"/>".formatted(i, i));
            parts.put(
                    "xl/worksheets/" + i + ".xml",
                    "<worksheet><sheetData>" + sheet.getValue() + "</sheetData>" + afterRows + "</worksheet>");
        }
        parts.put("[Content_Types].xml", "<Types>" + type("sharedStrings") + type("styles") + "</Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><sheets>"
                        + names + "</sheets>" + afterSheets + "</workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
        parts.put("xl/sharedStrings.xml", "<sst><si><t>x</t></si><si><t>y</t></si></sst>");
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>
                """);
        return parts;
    }

    private static String type(String part) {
        return "<Override PartName=\"/xl/" + part + ".xml\" ContentType=\""
                + "application/vnd.openxmlformats-officedocument.spreadsheetml." + part + "+xml\"/>";
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
