# What the routes refer to by name. micronaut-openapi adds the routes, from the controllers and their Javadoc.
openapi: 3.0.1
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
    session: {type: apiKey, in: header, name: X-CSRF-Token, description: With the cookie that signing in sets}
  responses:
    Error:
      description: What went wrong
      content: {application/json: {schema: {type: object, properties: {error: {type: string}}}}}
  parameters:
    IdempotencyKey: {name: Idempotency-Key, in: header, required: true, schema: {type: string, maxLength: 255}}
  schemas:
    Action:
      type: string
      enum: [run, stop, limit, heat, open, shed, auto, lock-out, release, emergency-stop, resume, black-start, reset,
        serviced, acknowledge, clear]
    Mishap: {type: string, enum: [cloud, low-battery, genset-trip, line-fault]}
    Severity: {type: string, enum: [info, warning, critical]}
    StatementFormat: {type: string, enum: [json, csv], default: json}
    Step: {type: string, enum: [minute, quarter, hour]}
