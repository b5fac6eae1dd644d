openapi: 3.1.0
info:
  title: Jonaki controller
  version: "1"
  description: A figure that is not known is null. Times are UTC. Later versions may add keys and words.
security: [{token: []}]

paths:
  /health:
    get:
      summary: Whether the controller is in command
      security: []
      responses:
        "200": {description: "`{\"status\": \"ready\"}`"}
        "503": {description: "`status` is no_broker, listening, standing_by or stalled"}
  /api/v1/status:
    get:
      summary: The village in a few figures
      responses:
        "200": {description: Of the last control step, content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/sources:
    get:
      summary: The arrays, batteries and gensets
      responses:
        "200": {description: By kind, content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Source"}}}}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/breakers:
    get:
      summary: The breakers of grids, feeders and ties
      responses:
        "200": {description: In the order of closing, content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Breaker"}}}}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/cpus:
    get:
      summary: The CPUs, with what each has gone without
      responses:
        "200": {description: In the site file's order, content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Cpu"}}}}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/cpus/{cpu}/intervals:
    get:
      summary: A CPU's meter intervals
      parameters:
        - {name: cpu, in: path, required: true, schema: {type: string}}
        - {name: after, in: query, description: The id of the last one that you have, schema: {type: integer, default: 0}}
      responses:
        "200": {description: "Up to 1,000, in the order of arrival", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Interval"}}}}}}}
        "400": {$ref: "#/components/responses/Error"}
        "404": {$ref: "#/components/responses/Error"}
  /api/v1/overrides:
    get:
      summary: The overrides, lock-outs and emergency stop that are in force
      responses:
        "200": {description: The oldest first, content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Override"}}}}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/alarms:
    get:
      summary: The alarms that stand, or that nobody has seen
      responses:
        "200": {description: The most urgent first, content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Alarm"}}}}}}}
        "503": {$ref: "#/components/responses/Error"}
  /api/v1/audit:
    get:
      summary: Who did what, and why
      parameters:
        - {name: before, in: query, description: The id of the oldest entry that you have, schema: {type: integer}}
      responses:
        "200": {description: "Up to 200, the newest first", content: {application/json: {schema: {properties: {items: {type: array, items: {$ref: "#/components/schemas/Deed"}}}}}}}
        "400": {$ref: "#/components/responses/Error"}
  /api/v1/actions:
    post:
      summary: Ask something of the controller
      description: 400 is a request that is wrong at any time, and 409 one that is wrong now. After 507 it is in force, but a restart would undo it.
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Request"}}}}
      responses:
        "200": {description: In force and stored, content: {application/json: {schema: {properties: {done: {type: string}, note: {type: string}}}}}}
        "202": {description: "The same, but stored only, as the controller is not in command"}
        "400": {$ref: "#/components/responses/Error"}
        "409": {$ref: "#/components/responses/Error"}
        "503": {$ref: "#/components/responses/Error"}
        "507": {$ref: "#/components/responses/Error"}
  /api/v1/openapi.yaml:
    get:
      summary: This description
      responses:
        "200": {description: YAML}

components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  responses:
    Error: {description: What went wrong, content: {application/json: {schema: {properties: {error: {type: string}}}}}}
  schemas:
    Figure: {type: [number, "null"]}
    Request:
      required: [action, by, why]
      additionalProperties: false
      properties:
        action: {enum: [run, stop, limit, heat, open, shed, auto, lock-out, release, emergency-stop, resume, reset, serviced, acknowledge, clear]}
        subject: {type: string, description: "The id of a source, breaker, category or alarm"}
        kw: {type: number, description: "For run, limit and heat"}
        for: {type: string, description: "When an override expires, from 1s to 31d", examples: [90min]}
        by: {type: string, minLength: 1, maxLength: 200}
        why: {type: string, minLength: 1, maxLength: 200}
    Status:
      properties:
        time: {type: string, format: date-time}
        frequency_hz: {$ref: "#/components/schemas/Figure"}
        load_kw: {$ref: "#/components/schemas/Figure"}
        generation_kw: {$ref: "#/components/schemas/Figure"}
        pv_kw: {$ref: "#/components/schemas/Figure"}
        battery_kw: {$ref: "#/components/schemas/Figure"}
        genset_kw: {$ref: "#/components/schemas/Figure"}
        import_kw: {$ref: "#/components/schemas/Figure"}
        battery_soc: {$ref: "#/components/schemas/Figure"}
        cpus_online: {type: integer}
        cpus_total: {type: integer}
        shed: {type: array, items: {type: string}}
        rotating: {type: boolean}
        emergency_stop: {type: boolean}
        strategy: {type: string}
        fallback: {type: [string, "null"]}
        reason: {type: string}
    Source:
      properties:
        id: {type: string}
        kind: {type: string, examples: [pv, battery, genset]}
        state: {type: string, examples: [stopped, starting, running, stopping, fault, manual, unknown]}
        mode: {type: string, description: "auto, or the override's action"}
        kw: {$ref: "#/components/schemas/Figure"}
        soc: {$ref: "#/components/schemas/Figure"}
        locked_out: {type: boolean}
        fuel_level: {$ref: "#/components/schemas/Figure"}
        run_h: {type: number}
        since_service_h: {type: number}
    Breaker:
      properties:
        id: {type: string}
        kind: {type: string, examples: [feeder, grid, leading-tie, following-tie]}
        state: {type: string, examples: [closed, open, tripped, opened-by-hand, found-open, unknown]}
        phase: {type: string, examples: [closed, open, parked, energising, synchronising, left-open, given-up]}
        mode: {type: string, examples: [auto, open]}
        trips: {type: integer}
        dead: {type: boolean, description: Seen to be open with nothing live behind it. It is no substitute for testing the line}
        kw: {$ref: "#/components/schemas/Figure", description: Away from the main bus}
        voltage_v: {$ref: "#/components/schemas/Figure", description: On its far side}
        locked_out_by: {type: array, items: {type: string}}
        agreed_kw: {type: number, description: Of a tie}
    Cpu:
      properties:
        id: {type: string}
        name: {type: string}
        online: {type: boolean}
        load_kw: {$ref: "#/components/schemas/Figure"}
        shed: {type: array, items: {type: string}}
        missed_h: {description: "By category, fading over two weeks", additionalProperties: {type: number}}
    Interval:
      properties:
        id: {type: integer}
        series: {type: string}
        number: {type: integer}
        end: {type: string, format: date-time}
        length_ms: {type: integer}
        import_wh: {type: integer}
        export_wh: {type: integer}
        generation_wh: {type: integer}
        use_wh: {type: integer}
        notes: {type: array, items: {type: string}}
    Override:
      properties:
        action: {type: string}
        subject: {type: [string, "null"]}
        by: {type: string}
        why: {type: string}
        given: {type: string, format: date-time}
        until: {type: [string, "null"], format: date-time}
        kw: {$ref: "#/components/schemas/Figure"}
    Alarm:
      properties:
        id: {type: string}
        severity: {enum: [info, warning, critical]}
        text: {type: string}
        raised: {type: string, format: date-time}
        active: {type: boolean}
        acknowledged_by: {type: [string, "null"]}
    Deed:
      properties:
        id: {type: integer}
        time: {type: string, format: date-time}
        person: {type: boolean, description: False for the controller's own doings}
        by: {type: string}
        what: {type: string}
        why: {type: string}
