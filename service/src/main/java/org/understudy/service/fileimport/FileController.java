package org.understudy.service.fileimport;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriUtils;
import org.understudy.service.api.ImportsApi;
import org.understudy.service.api.ObservationsApi;
import org.understudy.service.api.model.ImportedStudy;
import org.understudy.service.api.model.Receipt;
import org.understudy.service.fileimport.roles.FileOptions;
import org.understudy.service.fileimport.roles.NewStudy;
import org.understudy.service.observation.intake.FileSpooler;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.web.TempFile;

/** Serves the routes that take a results file. Their generated interfaces would hold it whole, and split names. */
@RestController
@RequestMapping("/api/v1")
class FileController {
    private static final String XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private final Studies studies;
    private final FileSpooler spooler;
    private final FileImport fileImport;

    FileController(Studies studies, FileSpooler spooler, FileImport fileImport) {
        this.studies = studies;
        this.spooler = spooler;
        this.fileImport = fileImport;
    }

    @PostMapping(path = ImportsApi.PATH_IMPORT_FILE, produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<ImportedStudy> importFile(HttpServletRequest request) throws IOException {
        QueryOptions query = new QueryOptions(request);
        FileOptions options = query.file();
        String name = query.one("name");
        if (name == null) {
            throw ApiException.badRequest("name is missing. Name the study, as in /imports?name=inventory.");
        }
        if (Objects.toString(request.getContentType(), "").startsWith("multipart/")) {
            throw ApiException.unsupportedMediaType(
                    "The body is a form. Send the file itself as the body, as curl --data-binary @FILE does.");
        }
        NewStudy wanted = new NewStudy(
                name,
                query.all("inputs"),
                query.all("outputs"),
                query.one("minimize"),
                query.one("maximize"),
                query.flag("acceptProposal"));
        try (TempFile file = spooler.receive(request.getInputStream(), request.getContentLengthLong())) {
            ImportedStudy made = fileImport.importStudy(file.path(), wanted, options);
            URI location = URI.create("/api/v1/studies/" + UriUtils.encode(name, StandardCharsets.UTF_8));
            return options.dryRun()
                    ? ResponseEntity.ok(made)
                    : ResponseEntity.created(location).body(made);
        }
    }

    @PostMapping(
            path = ObservationsApi.PATH_ADD_OBSERVATIONS,
            consumes = {"text/csv", "text/tab-separated-values", XLSX, MediaType.APPLICATION_OCTET_STREAM_VALUE},
            produces = MediaType.APPLICATION_JSON_VALUE)
    Receipt addFile(@PathVariable String study, HttpServletRequest request) throws IOException {
        Study target = studies.require(study, Role.CONTRIBUTOR);
        QueryOptions query = new QueryOptions(request);
        String offset = query.one("offset");
        if (offset != null) {
            throw ApiException.badRequest("offset is " + Quoted.of(offset)
                    + ", but only a stream (application/x-ndjson) has one. Send a batch whole.");
        }
        FileOptions options = query.file();
        try (TempFile file = spooler.receive(request.getInputStream(), request.getContentLengthLong())) {
            return fileImport.add(target.name(), file.path(), options);
        }
    }
}
