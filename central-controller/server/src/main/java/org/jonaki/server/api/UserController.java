package org.jonaki.server.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.micronaut.core.annotation.Introspected;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.Status;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.security.Principal;
import java.time.Instant;
import java.util.Optional;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.TokenStore;
import org.jonaki.server.auth.UserRole;
import org.jonaki.server.auth.UserStore;
import org.jonaki.server.request.FreeText;

/** People and tokens, for administrators. */
@Controller("/api/v1")
@ApiRoutes
@Secured(Access.ADMINISTER)
record UserController(UserStore users, TokenStore tokens) {
    /** @param mustBeNew refuse a name that is taken */
    @Introspected
    record UserChange(
            Optional<UserRole> role,

            @FreeText @Schema(minLength = 10, maxLength = 200)
            Optional<String> password,

            @JsonProperty("new") boolean mustBeNew) {}

    @Introspected
    record TokenRequest(@NotNull String name, @NotNull UserRole role) {}

    record TokenItem(String name, UserRole role, Instant made) {}

    /** @param token the secret, which is shown only now */
    record NewToken(String name, UserRole role, String token) {}

    /** The people who may sign in, by name. */
    @Get("/people")
    ItemList<Caller> listPeople() throws IOException {
        return new ItemList<>(users.all());
    }

    /** Add a person, or change their role or password. */
    @Put("/people/{name}")
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    Caller putPerson(Principal caller, String name, @Body UserChange body) throws IOException {
        if (body.mustBeNew()
                && users.all().stream().map(Caller::name).anyMatch(UserStore.normaliseName(name)::equals)) {
            throw RefusalException.conflict("auth.name-taken");
        }
        return users.put(name, body.role(), body.password(), caller.getName());
    }

    /** Remove a person. */
    @Delete("/people/{name}")
    @Status(HttpStatus.NO_CONTENT)
    @ApiResponse(responseCode = "404", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    void removePerson(Principal caller, String name) throws IOException {
        users.remove(name, caller.getName());
    }

    /** The API's tokens, by name. */
    @Get("/tokens")
    ItemList<TokenItem> listTokens() throws IOException {
        return ItemList.of(tokens.all(), token -> new TokenItem(token.name(), token.role(), token.created()));
    }

    /** Make a token. */
    @Post("/tokens")
    @Status(HttpStatus.CREATED)
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    NewToken createToken(Principal caller, @Body TokenRequest body) throws IOException {
        String secret = tokens.create(body.name(), body.role(), caller.getName());
        return new NewToken(UserStore.normaliseName(body.name()), body.role(), secret);
    }

    /** Revoke a token. */
    @Delete("/tokens/{name}")
    @Status(HttpStatus.NO_CONTENT)
    @ApiResponse(responseCode = "404", ref = "Error")
    void revokeToken(Principal caller, String name) throws IOException {
        tokens.revoke(name, caller.getName());
    }
}
