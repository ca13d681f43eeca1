package org.understudy.service.archive;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriUtils;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.model.OnnxExport;
import org.understudy.service.api.ArchivesApi;
import org.understudy.service.api.model.StudyDetails;
import org.understudy.service.registry.ModelFile;
import org.understudy.service.registry.Registry;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.web.WorkingMemory;

/** Takes only its paths from the generated interface, which would hold a whole archive in memory. */
@RestController
@RequestMapping("/api/v1")
class ArchivesController {
    private static final String ZIP = "application/zip";

    /** A rough estimate: the file, the model, the graph and its bytes. */
    private static final long EXPORT_HEAP_PER_FILE_BYTE = 8;

    private final Archives archives;
    private final Studies studies;
    private final Registry registry;

    ArchivesController(Archives archives, Studies studies, Registry registry) {
        this.archives = archives;
        this.studies = studies;
        this.registry = registry;
    }

    @GetMapping(ArchivesApi.PATH_EXPORT_STUDY)
    void exportStudy(@PathVariable String study, HttpServletResponse response) throws IOException {
        archives.exportStudy(study, size -> download(response, ZIP, study + ".zip", size));
    }

    @GetMapping(ArchivesApi.PATH_DOWNLOAD_MODEL)
    void downloadModel(@PathVariable String study, @PathVariable String model, HttpServletResponse response)
            throws IOException {
        ModelFile file = registry.file(studies.require(study, Role.READER), model);
        String name = study + "-" + file.version() + ".model";
        download(response, MediaType.APPLICATION_OCTET_STREAM_VALUE, name, file.content().length)
                .write(file.content());
    }

    @GetMapping(ArchivesApi.PATH_DOWNLOAD_ONNX)
    void downloadOnnx(@PathVariable String study, @PathVariable String model, HttpServletResponse response)
            throws IOException {
        Study found = studies.require(study, Role.READER);
        ModelFile file = registry.file(found, model);
        WorkingMemory.reserve(EXPORT_HEAP_PER_FILE_BYTE * file.content().length);
        byte[] onnx = OnnxExport.write(ModelFormat.read(file.content()), found.name(), file.version());
        String name = study + "-" + file.version() + ".onnx";
        download(response, MediaType.APPLICATION_OCTET_STREAM_VALUE, name, onnx.length)
                .write(onnx);
    }

    @PostMapping(
            path = ArchivesApi.PATH_IMPORT_STUDY,
            consumes = {ZIP, MediaType.APPLICATION_OCTET_STREAM_VALUE},
            produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<StudyDetails> importStudy(
            @RequestParam(required = false) @Nullable String name, HttpServletRequest request) throws IOException {
        StudyDetails created = archives.importStudy(request.getInputStream(), request.getContentLengthLong(), name);
        URI location = URI.create("/api/v1/studies/" + UriUtils.encode(created.getName(), StandardCharsets.UTF_8));
        return ResponseEntity.created(location).body(created);
    }

    /** Clients save under this name, so it keeps only what means nothing to a header, a shell or a file system. */
    private static OutputStream download(HttpServletResponse response, String type, String name, long size)
            throws IOException {
        String safe = name.replaceAll("[^A-Za-z0-9._-]|^[.-]", "_");
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + safe + "\"");
        response.setContentType(type);
        response.setContentLengthLong(size);
        return response.getOutputStream();
    }
}
