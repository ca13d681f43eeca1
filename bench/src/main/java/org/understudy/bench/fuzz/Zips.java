package org.understudy.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Archives and workbooks as maps from an entry's name to its bytes. */
final class Zips {
    private static final String FORMATS = "http://schemas.openxmlformats.org/";
    private static final String RELATIONS = FORMATS + "officeDocument/2006/relationships";
    private static final String SHEETS = " xmlns='" + FORMATS + "spreadsheetml/2006/main'";

    private Zips() {}

    static byte[] pack(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static Map<String, byte[]> unpack(byte[] archive) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), zip.readAllBytes());
            }
        }
        return entries;
    }

    static byte[] workbook(List<List<String>> table) throws IOException {
        StringBuilder rows = new StringBuilder();
        for (int row = 0; row < table.size(); row++) {
            rows.append("<row r='" + (row + 1) + "'>");
            char column = 'A';
            for (String cell : table.get(row)) {
                rows.append("<c r='" + column++ + (row + 1) + "'")
                        .append(
                                cell.matches("[-0-9.E]+")
                                        ? "><v>" + cell + "</v></c>"
                                        : " t='inlineStr'><is><t>" + cell.replace("<", "&lt;") + "</t></is></c>");
            }
            rows.append("</row>");
        }
        Map<String, byte[]> entries = new TreeMap<>();
        Map.of(
                        "[Content_Types].xml",
                        "<Types xmlns='" + FORMATS + "package/2006/content-types'><Override PartName='/xl/workbook.xml'"
                                + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
                        "xl/workbook.xml",
                        "<workbook" + SHEETS + " xmlns:r='" + RELATIONS
                                + "'><sheets><sheet name='runs' sheetId='1' r:id='rId1'/></sheets></workbook>",
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships xmlns='" + FORMATS
                                + "package/2006/relationships'><Relationship Id='rId1' Type='" + RELATIONS
                                + "/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
                        "xl/worksheets/sheet1.xml",
                        "<worksheet" + SHEETS + "><sheetData>" + rows + "</sheetData></worksheet>")
                .forEach((name, xml) -> entries.put(name, xml.getBytes(UTF_8)));
        return pack(entries);
    }
}
