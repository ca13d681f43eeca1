package org.understudy.service.table.grid;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.understudy.service.problem.ApiException;
import org.understudy.service.table.TableLimits;

/** One pass over a part of a workbook. Namespaces are ignored, since strict and ordinary xlsx differ in them. */
final class XmlPart implements AutoCloseable {
    private static final long MAX_HELD_BYTES = 64L << 20; // Such parts stay on the heap.
    private static final int MAX_DEPTH = 100; // Real parts nest about ten deep.

    private final ZipFile zip;
    private final XMLStreamReader xml;
    private int depth;
    private long rowBytes;

    private XmlPart(Path file, String name, boolean held) throws IOException, XMLStreamException {
        zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        try {
            ZipEntry part = zip.stream()
                    .filter(entry -> entry.getName().replace('\\', '/').equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> new FileNotFoundException(name));
            if (held && part.getSize() > MAX_HELD_BYTES) {
                throw ApiException.tooLarge("The workbook has more than " + (MAX_HELD_BYTES >> 20)
                        + " MB of distinct text or of styles. Save the sheet as CSV.");
            }
            XMLInputFactory factory = new InputFactoryImpl();
            factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            InputStream in = zip.getInputStream(part);
            xml = factory.createXMLStreamReader(held ? in : new RowLimit(in));
        } catch (IOException | XMLStreamException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    /** A sheet, of which the caller keeps one row in memory. */
    static XmlPart streamed(Path file, String name) throws IOException, XMLStreamException {
        return new XmlPart(file, name, false);
    }

    /** A part whose content the caller keeps in memory. */
    static XmlPart held(Path file, String name) throws IOException, XMLStreamException {
        return new XmlPart(file, name, true);
    }

    /** A damaged file shows in whatever exception comes first. */
    static ApiException refusal(Exception e) {
        return e instanceof ApiException refusal
                ? refusal
                : ApiException.badRequest(
                        "The workbook is damaged, cut short or in a form of xlsx that cannot be read. "
                                + "Open it in a spreadsheet, and save it again as an ordinary xlsx or as CSV.");
    }

    /** Moves to the next element, if there is one. */
    boolean next() throws XMLStreamException {
        return nextWithin(0);
    }

    /** Moves to the next element inside the open one at this {@link #depth}, or else to that one's end. */
    boolean nextWithin(int parent) throws XMLStreamException {
        while (depth >= parent && xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                if (++depth > MAX_DEPTH) {
                    throw new XMLStreamException("Elements nest too deeply");
                }
                return true;
            }
            depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
        }
        return false;
    }

    /** Starts the count of a row's bytes anew. */
    void startRow() {
        rowBytes = 0;
    }

    int depth() {
        return depth;
    }

    String name() {
        return xml.getLocalName();
    }

    /** Empty if the element has none. */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    /** Reads to the element's end. */
    String text() throws XMLStreamException {
        depth--;
        return xml.getElementText();
    }

    /** Joins the differently formatted runs of a text, without the phonetic guides of Japanese. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        int parent = depth;
        boolean phonetic = false;
        while (nextWithin(parent)) {
            if (depth == parent + 1) {
                phonetic = name().equals("rPh");
            }
            if (name().equals("t") && !phonetic) {
                text.append(text());
            }
        }
        return text.toString();
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Counts what the parser takes, so that the limit holds in any encoding and whatever the elements are called. */
    private final class RowLimit extends FilterInputStream {
        RowLimit(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = super.read(bytes, offset, length);
            rowBytes += read;
            if (rowBytes > TableLimits.MAX_ROW_LENGTH) {
                throw TableLimits.rowTooLong("A row of the workbook");
            }
            return read;
        }
    }
}
