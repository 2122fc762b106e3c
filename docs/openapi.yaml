openapi: 3.1.0
info:
  title: meterlab
  version: '1'
  description: |-
    Orders, readings and certificates of a flow-metrology laboratory, for a LIMS.

    A manager makes tokens under Settings, API clients. Figures are strings, which keep their digits; JSON numbers are taken too. Prose is English unless `Accept-Language` asks for Chinese. Review and approval are people's signatures, so they have no route.
paths:
  /api/v1/batches/:
    get:
      operationId: batches_list
      description: Certificates that were approved together. `/certificates/?batch=`
        lists those of one.
      summary: List, oldest change first
      parameters:
      - name: cursor
        in: query
        description: Go on after the page that gave this cursor.
        schema:
          type: string
      - name: page_size
        in: query
        schema:
          type: integer
          minimum: 1
          maximum: 500
          default: 100
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Only what changed at this time or later.
      tags:
      - batches
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBatchList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/batches/{id}/:
    get:
      operationId: batches_retrieve
      description: Certificates that were approved together. `/certificates/?batch=`
        lists those of one.
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - batches
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/calibrations/:
    get:
      operationId: calibrations_list
      description: One instrument measured by one method on one day. Lists leave out
        readings and results.
      summary: List, oldest change first
      parameters:
      - name: cursor
        in: query
        description: Go on after the page that gave this cursor.
        schema:
          type: string
      - in: query
        name: external_id
        schema:
          type: string
      - in: query
        name: instrument
        schema:
          type: integer
          format: int64
          minimum: 1
      - in: query
        name: method
        schema:
          type: string
      - in: query
        name: order
        schema:
          type: integer
          format: int64
          minimum: 1
      - name: page_size
        in: query
        schema:
          type: integer
          minimum: 1
          maximum: 500
          default: 100
      - in: query
        name: serial_number
        schema:
          type: string
      - in: query
        name: status
        schema:
          type: string
          enum:
          - cancelled
          - draft
          - issued
          - returned
          - reviewed
          - submitted
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Only what changed at this time or later.
      tags:
      - calibrations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCalibrationSummaryList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: calibrations_create
      description: One instrument measured by one method on one day. Lists leave out
        readings and results.
      summary: Create one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
        description: A repeat with this key replays the first answer. Another body
          is refused.
      tags:
      - calibrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CalibrationRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/calibrations/{id}/:
    get:
      operationId: calibrations_retrieve
      description: One instrument measured by one method on one day. Lists leave out
        readings and results.
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - calibrations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: calibrations_partial_update
      description: One instrument measured by one method on one day. Lists leave out
        readings and results.
      summary: Change the fields that are given
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `etag` that the change rests on.
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - calibrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCalibrationChangeRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/calibrations/{id}/cancel/:
    post:
      operationId: calibrations_cancel_create
      description: Closes work that will get no certificate. Its readings are kept.
      summary: Cancel
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
        description: A repeat with this key replays the first answer. Another body
          is refused.
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `etag` that the change rests on.
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - calibrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CancellationRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/calibrations/{id}/submit/:
    post:
      operationId: calibrations_submit_create
      description: Freezes the draft in the name of its `technician`. A 409 lists
        what stands in the way.
      summary: Submit for review
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
        description: A repeat with this key replays the first answer. Another body
          is refused.
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `etag` that the change rests on.
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - calibrations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calibration'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/calibrations/bulk/:
    post:
      operationId: calibrations_bulk_create
      description: The answer lists them in the order of the request.
      summary: Create up to 5,000, all or nothing
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
        description: A repeat with this key replays the first answer. Another body
          is refused.
      tags:
      - calibrations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BulkRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BulkResult'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/certificates/:
    get:
      operationId: certificates_list
      description: Numbered at approval. One is `pending` until its files are made,
        which never change after.
      summary: List, oldest change first
      parameters:
      - in: query
        name: batch
        schema:
          type: integer
          format: int64
          minimum: 1
      - in: query
        name: calibration
        schema:
          type: integer
          format: int64
          minimum: 1
      - name: cursor
        in: query
        description: Go on after the page that gave this cursor.
        schema:
          type: string
      - in: query
        name: external_id
        schema:
          type: string
        description: That of its calibration, or of one that it amends.
      - in: query
        name: instrument
        schema:
          type: integer
          format: int64
          minimum: 1
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - calibration
          - inspection
          - notice
          - verification
      - in: query
        name: number
        schema:
          type: string
      - in: query
        name: order
        schema:
          type: integer
          format: int64
          minimum: 1
      - name: page_size
        in: query
        schema:
          type: integer
          minimum: 1
          maximum: 500
          default: 100
      - in: query
        name: status
        schema:
          type: string
          enum:
          - failed
          - pending
          - superseded
          - valid
          - withdrawn
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Only what changed at this time or later.
      tags:
      - certificates
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCertificateList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/certificates/{id}/:
    get:
      operationId: certificates_retrieve
      description: Numbered at approval. One is `pending` until its files are made,
        which never change after.
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - certificates
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Certificate'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/certificates/{id}/dcc/:
    get:
      operationId: certificates_dcc_retrieve
      description: Numbered at approval. One is `pending` until its files are made,
        which never change after.
      summary: Download the Digital Calibration Certificate
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - certificates
      security:
      - token: []
      responses:
        '200':
          content:
            application/xml:
              schema:
                type: string
                format: binary
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/certificates/{id}/pdf/:
    get:
      operationId: certificates_pdf_retrieve
      description: Numbered at approval. One is `pending` until its files are made,
        which never change after.
      summary: Download the signed PDF
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - certificates
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/certificates/{id}/raw-record/:
    get:
      operationId: certificates_raw_record_retrieve
      description: Numbered at approval. One is `pending` until its files are made,
        which never change after.
      summary: Download the raw record
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - certificates
      security:
      - token: []
      responses:
        '200':
          content:
            application/pdf:
              schema:
                type: string
                format: binary
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/customers/:
    get:
      operationId: customers_list
      description: Those whom certificates are made out to (委托者).
      summary: List, oldest change first
      parameters:
      - name: cursor
        in: query
        description: Go on after the page that gave this cursor.
        schema:
          type: string
      - in: query
        name: external_id
        schema:
          type: string
      - in: query
        name: name
        schema:
          type: string
      - name: page_size
        in: query
        schema:
          type: integer
          minimum: 1
          maximum: 500
          default: 100
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Only what changed at this time or later.
      tags:
      - customers
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCustomerList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: customers_create
      description: Those whom certificates are made out to (委托者).
      summary: Create one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
        description: A repeat with this key replays the first answer. Another body
          is refused.
      tags:
      - customers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CustomerRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Customer'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/customers/{id}/:
    get:
      operationId: customers_retrieve
      description: Those whom certificates are made out to (委托者).
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - customers
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Customer'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: customers_partial_update
      description: Those whom certificates are made out to (委托者).
      summary: Change the fields that are given
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `etag` that the change rests on.
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - customers
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCustomerRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Customer'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/evaluations/:
    post:
      operationId: evaluations_create
      description: Answers what `meterlab evaluate --json` prints, and stores neither
        record nor result.
      summary: Evaluate a record
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
        description: A repeat with this key replays the first answer. Another body
          is refused.
      tags:
      - evaluations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Record'
            examples:
              FieldTest:
                value:
                  method: ultrasonic-gas-field
                  instrument:
                    accuracy_class: '1.5'
                    qmax_m3h: 4
                  environment:
                    temperature_c: 20.2
                    humidity_percent: 58
                    pressure_kpa: 101.2
                  sources:
                    reference_volume:
                      limit: 0.3
                      unit: '%'
                    meter_temperature:
                      limit: 0.5
                      unit: K
                    reference_temperature:
                      limit: 0.5
                      unit: K
                    meter_pressure:
                      limit: 0.5
                      unit: kPa
                    reference_pressure:
                      limit: 0.2
                      unit: kPa
                    reading:
                      limit: 0.1
                      unit: L
                  points:
                  - name: 0.2qmax
                    flow_m3h: 0.8
                    repeatability_study:
                    - 0.68
                    - 0.71
                    - 0.83
                    - 0.57
                    - 0.95
                    - 0.31
                    runs:
                    - reference_start_l: 512.0
                      reference_end_l: 552.0
                      meter_start_l: 83120.4
                      meter_end_l: 83160.7
                      time_s: 180
                      reference_c: 20.0
                      reference_kpa: 103.325
                      meter_c: 20.0
                      meter_kpa: 103.325
                    - reference_start_l: 560.0
                      reference_end_l: 600.0
                      meter_start_l: 83168.8
                      meter_end_l: 83209.0
                      time_s: 180
                      reference_c: 20.0
                      reference_kpa: 103.325
                      meter_c: 20.0
                      meter_kpa: 103.325
                summary: Field test
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/gases/:
    get:
      operationId: gases_list
      description: The laboratory's own gases, for compression factors.
      summary: List, oldest change first
      parameters:
      - name: cursor
        in: query
        description: Go on after the page that gave this cursor.
        schema:
          type: string
      - in: query
        name: name
        schema:
          type: string
      - name: page_size
        in: query
        schema:
          type: integer
          minimum: 1
          maximum: 500
          default: 100
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Only what changed at this time or later.
      tags:
      - gases
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedGasList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/gases/{id}/:
    get:
      operationId: gases_retrieve
      description: The laboratory's own gases, for compression factors.
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - gases
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Gas'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/instruments/:
    get:
      operationId: instruments_list
      description: The customers' meters and correctors (被校器具).
      summary: List, oldest change first
      parameters:
      - name: cursor
        in: query
        description: Go on after the page that gave this cursor.
        schema:
          type: string
      - in: query
        name: customer
        schema:
          type: integer
          format: int64
          minimum: 1
      - in: query
        name: external_id
        schema:
          type: string
      - in: query
        name: kind
        schema:
          type: string
      - in: query
        name: order
        schema:
          type: integer
          format: int64
          minimum: 1
      - name: page_size
        in: query
        schema:
          type: integer
          minimum: 1
          maximum: 500
          default: 100
      - in: query
        name: serial_number
        schema:
          type: string
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Only what changed at this time or later.
      tags:
      - instruments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInstrumentList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: instruments_create
      description: The customers' meters and correctors (被校器具).
      summary: Create one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
        description: A repeat with this key replays the first answer. Another body
          is refused.
      tags:
      - instruments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InstrumentRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instrument'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/instruments/{id}/:
    get:
      operationId: instruments_retrieve
      description: The customers' meters and correctors (被校器具).
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - instruments
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instrument'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: instruments_partial_update
      description: The customers' meters and correctors (被校器具).
      summary: Change the fields that are given
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `etag` that the change rests on.
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - instruments
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedInstrumentRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instrument'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/measurement-standards/:
    get:
      operationId: measurement_standards_list
      description: The examined set-ups (计量标准), with their standards and certificates.
      summary: List, oldest change first
      parameters:
      - in: query
        name: code
        schema:
          type: string
      - name: cursor
        in: query
        description: Go on after the page that gave this cursor.
        schema:
          type: string
      - in: query
        name: external_id
        schema:
          type: string
      - name: page_size
        in: query
        schema:
          type: integer
          minimum: 1
          maximum: 500
          default: 100
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Only what changed at this time or later.
      tags:
      - measurement-standards
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMeasurementStandardList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/measurement-standards/{id}/:
    get:
      operationId: measurement_standards_retrieve
      description: The examined set-ups (计量标准), with their standards and certificates.
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - measurement-standards
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MeasurementStandard'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/methods/:
    get:
      operationId: methods_list
      description: The methods, each with the JSON Schema of its record.
      summary: List all
      tags:
      - methods
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MethodList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/methods/{key}/:
    get:
      operationId: methods_retrieve
      description: The methods, each with the JSON Schema of its record.
      summary: Read one
      parameters:
      - in: path
        name: key
        schema:
          type: string
        required: true
      tags:
      - methods
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Method'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/orders/:
    get:
      operationId: orders_list
      description: What customers asked for (委托单). An order without a number takes
        the next one.
      summary: List, oldest change first
      parameters:
      - name: cursor
        in: query
        description: Go on after the page that gave this cursor.
        schema:
          type: string
      - in: query
        name: customer
        schema:
          type: integer
          format: int64
          minimum: 1
      - in: query
        name: external_id
        schema:
          type: string
      - in: query
        name: job
        schema:
          type: string
          enum:
          - calibration
          - verification
      - in: query
        name: number
        schema:
          type: string
      - name: page_size
        in: query
        schema:
          type: integer
          minimum: 1
          maximum: 500
          default: 100
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Only what changed at this time or later.
      tags:
      - orders
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOrderSummaryList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    post:
      operationId: orders_create
      description: What customers asked for (委托单). An order without a number takes
        the next one.
      summary: Create one
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
        description: A repeat with this key replays the first answer. Another body
          is refused.
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OrderRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '409':
          $ref: '#/components/responses/409'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/orders/{id}/:
    get:
      operationId: orders_retrieve
      description: What customers asked for (委托单). An order without a number takes
        the next one.
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - orders
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
    patch:
      operationId: orders_partial_update
      description: What customers asked for (委托单). An order without a number takes
        the next one.
      summary: Change the fields that are given
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `etag` that the change rests on.
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - orders
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedOrderRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/orders/{id}/imports/:
    post:
      operationId: orders_imports_create
      description: All or nothing. A 422 lists all that the preview would have refused,
        or asked about.
      summary: Import a bench's own file
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
          pattern: ^[ -~]{1,255}$
        description: A repeat with this key replays the first answer. Another body
          is refused.
      - in: header
        name: If-Match
        schema:
          type: string
        description: The `etag` that the change rests on.
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - orders
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ImportRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportResult'
          description: ''
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportResult'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '409':
          $ref: '#/components/responses/409'
        '412':
          $ref: '#/components/responses/412'
        '413':
          $ref: '#/components/responses/413'
        '415':
          $ref: '#/components/responses/415'
        '422':
          $ref: '#/components/responses/422'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/standards/:
    get:
      operationId: standards_list
      description: The measurement standards (计量标准器) and their traceability. A manager
        keeps them.
      summary: List, oldest change first
      parameters:
      - in: query
        name: code
        schema:
          type: string
      - name: cursor
        in: query
        description: Go on after the page that gave this cursor.
        schema:
          type: string
      - in: query
        name: external_id
        schema:
          type: string
      - name: page_size
        in: query
        schema:
          type: integer
          minimum: 1
          maximum: 500
          default: 100
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Only what changed at this time or later.
      tags:
      - standards
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStandardList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/standards/{id}/:
    get:
      operationId: standards_retrieve
      description: The measurement standards (计量标准器) and their traceability. A manager
        keeps them.
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - standards
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Standard'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/studies/:
    get:
      operationId: studies_list
      description: Repeatability studies (重复性试验), which serve points of one or two
        runs.
      summary: List, oldest change first
      parameters:
      - name: cursor
        in: query
        description: Go on after the page that gave this cursor.
        schema:
          type: string
      - in: query
        name: meter_type
        schema:
          type: string
      - in: query
        name: method
        schema:
          type: string
      - name: page_size
        in: query
        schema:
          type: integer
          minimum: 1
          maximum: 500
          default: 100
      - in: query
        name: rig
        schema:
          type: integer
          format: int64
          minimum: 1
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Only what changed at this time or later.
      tags:
      - studies
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStudyList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/studies/{id}/:
    get:
      operationId: studies_retrieve
      description: Repeatability studies (重复性试验), which serve points of one or two
        runs.
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - studies
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/technicians/:
    get:
      operationId: technicians_list
      description: Those who are technicians or are authorised for a method (校准员),
        and no other staff.
      summary: List, oldest change first
      parameters:
      - in: query
        name: account
        schema:
          type: string
      - name: cursor
        in: query
        description: Go on after the page that gave this cursor.
        schema:
          type: string
      - in: query
        name: method
        schema:
          type: string
      - name: page_size
        in: query
        schema:
          type: integer
          minimum: 1
          maximum: 500
          default: 100
      - in: query
        name: updated_since
        schema:
          type: string
          format: date-time
        description: Only what changed at this time or later.
      tags:
      - technicians
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedTechnicianList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
  /api/v1/technicians/{id}/:
    get:
      operationId: technicians_retrieve
      description: Those who are technicians or are authorised for a method (校准员),
        and no other staff.
      summary: Read one
      parameters:
      - in: path
        name: id
        schema:
          type: integer
          format: int64
          minimum: 1
        required: true
      tags:
      - technicians
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Technician'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '503':
          $ref: '#/components/responses/503'
components:
  schemas:
    Authorisation:
      type: object
      properties:
        method:
          type: string
          examples:
          - diaphragm-gas-nozzle
          - diaphragm-gas-bell
          - water-volumetric
          - water-gravimetric
          - ultrasonic-gas-field
          - corrector-calibration
          - corrector-verification
        valid_from:
          type:
          - string
          - 'null'
          format: date
        valid_until:
          type:
          - string
          - 'null'
          format: date
      required:
      - method
      - valid_from
      - valid_until
    Batch:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        approver:
          type: string
        counts:
          allOf:
          - $ref: '#/components/schemas/BatchCounts'
          description: Its certificates, by their status.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - approver
      - counts
      - created_at
      - updated_at
    BatchCounts:
      type: object
      properties:
        pending:
          type: integer
          format: int64
        failed:
          type: integer
          format: int64
        valid:
          type: integer
          format: int64
        superseded:
          type: integer
          format: int64
        withdrawn:
          type: integer
          format: int64
      required:
      - pending
      - failed
      - valid
      - superseded
      - withdrawn
    BulkRequest:
      type: object
      properties:
        calibrations:
          type: array
          items:
            $ref: '#/components/schemas/CalibrationRequest'
      required:
      - calibrations
      additionalProperties: false
    BulkResult:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/CalibrationSummary'
      required:
      - results
    Calibration:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        order:
          $ref: '#/components/schemas/OrderLink'
        instrument:
          $ref: '#/components/schemas/InstrumentLink'
        method:
          type: string
          examples:
          - diaphragm-gas-nozzle
          - diaphragm-gas-bell
          - water-volumetric
          - water-gravimetric
          - ultrasonic-gas-field
          - corrector-calibration
          - corrector-verification
        date:
          type: string
          format: date
          title: Date of measurement
        technician:
          type:
          - string
          - 'null'
          description: The name of their account.
        reviewer:
          type:
          - string
          - 'null'
          readOnly: true
        approver:
          type:
          - string
          - 'null'
          readOnly: true
        status:
          enum:
          - draft
          - returned
          - submitted
          - reviewed
          - issued
          - cancelled
          type: string
          readOnly: true
        status_reason:
          type: string
          readOnly: true
          title: Reason
        replaces:
          type:
          - integer
          - 'null'
          readOnly: true
          format: int64
        certificate:
          oneOf:
          - $ref: '#/components/schemas/CertificateLink'
          - type: 'null'
          readOnly: true
        etag:
          type: string
          readOnly: true
          description: Send it as If-Match to guard a change.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
        site:
          type: string
          maxLength: 300
        medium:
          type: string
          maxLength: 60
        condition:
          enum:
          - as-found
          - as-left
          type: string
        remarks:
          type: string
          maxLength: 2000
        environment:
          $ref: '#/components/schemas/Environment'
        settings:
          $ref: '#/components/schemas/Settings'
        gas_name:
          type: string
          title: Gas
          maxLength: 100
        checks:
          $ref: '#/components/schemas/Checks'
        checklist:
          type: object
          additionalProperties: {}
          description: 'For a verification: whether each of the other items passed,
            or its value.'
        bench_verdict:
          enum:
          - pass
          - fail
          - ''
          type: string
          title: The bench's verdict
        deviation_reasons:
          type: object
          additionalProperties:
            type: string
            maxLength: 500
          description: Why the document was departed from, by the `key` of each such
            finding.
        standards:
          type: array
          items:
            $ref: '#/components/schemas/StandardLink'
          maxItems: 100
        points:
          type: array
          items:
            $ref: '#/components/schemas/Point'
          description: All of them. Left out of a new calibration, they follow from
            the nameplate.
          maxItems: 200
        verdict:
          enum:
          - pass
          - fail
          - undecided
          - null
          type:
          - string
          - 'null'
          readOnly: true
        valid_until:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
        measurement_standard:
          type:
          - integer
          - 'null'
          readOnly: true
          format: int64
        result:
          allOf:
          - $ref: '#/components/schemas/Evaluation'
          readOnly: true
      required:
      - id
      - external_id
      - order
      - instrument
      - method
      - date
      - technician
      - reviewer
      - approver
      - status
      - status_reason
      - replaces
      - certificate
      - etag
      - created_at
      - updated_at
      - site
      - medium
      - condition
      - remarks
      - environment
      - settings
      - gas_name
      - checks
      - checklist
      - bench_verdict
      - deviation_reasons
      - standards
      - points
      - verdict
      - valid_until
      - measurement_standard
      - result
    CalibrationLink:
      type: object
      properties:
        id:
          type: integer
          format: int64
        external_id:
          type:
          - string
          - 'null'
      required:
      - id
      - external_id
    CalibrationRequest:
      type: object
      properties:
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        order:
          $ref: '#/components/schemas/OrderReference'
        instrument:
          $ref: '#/components/schemas/InstrumentReference'
        method:
          type: string
          examples:
          - diaphragm-gas-nozzle
          - diaphragm-gas-bell
          - water-volumetric
          - water-gravimetric
          - ultrasonic-gas-field
          - corrector-calibration
          - corrector-verification
        date:
          type: string
          format: date
          title: Date of measurement
        technician:
          type:
          - string
          - 'null'
          minLength: 1
          description: The name of their account.
        site:
          type: string
          maxLength: 300
        medium:
          type: string
          maxLength: 60
        condition:
          enum:
          - as-found
          - as-left
          type: string
        remarks:
          type: string
          maxLength: 2000
        environment:
          $ref: '#/components/schemas/Environment'
        settings:
          $ref: '#/components/schemas/Settings'
        gas_name:
          type: string
          title: Gas
          maxLength: 100
        checks:
          $ref: '#/components/schemas/Checks'
        checklist:
          type:
          - object
          - 'null'
          additionalProperties: {}
          description: 'For a verification: whether each of the other items passed,
            or its value.'
        bench_verdict:
          enum:
          - pass
          - fail
          - ''
          type: string
          title: The bench's verdict
        deviation_reasons:
          type:
          - object
          - 'null'
          additionalProperties:
            type: string
            maxLength: 500
          description: Why the document was departed from, by the `key` of each such
            finding.
        standards:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/StandardReference'
          maxItems: 100
        points:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Point'
          description: All of them. Left out of a new calibration, they follow from
            the nameplate.
          maxItems: 200
      required:
      - instrument
      - method
      - order
      additionalProperties: false
    CalibrationSummary:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        order:
          $ref: '#/components/schemas/OrderLink'
        instrument:
          $ref: '#/components/schemas/InstrumentLink'
        method:
          type: string
          examples:
          - diaphragm-gas-nozzle
          - diaphragm-gas-bell
          - water-volumetric
          - water-gravimetric
          - ultrasonic-gas-field
          - corrector-calibration
          - corrector-verification
        date:
          type: string
          format: date
          title: Date of measurement
        technician:
          type:
          - string
          - 'null'
          description: The name of their account.
        reviewer:
          type:
          - string
          - 'null'
          readOnly: true
        approver:
          type:
          - string
          - 'null'
          readOnly: true
        status:
          enum:
          - draft
          - returned
          - submitted
          - reviewed
          - issued
          - cancelled
          type: string
          readOnly: true
        status_reason:
          type: string
          readOnly: true
          title: Reason
        replaces:
          type:
          - integer
          - 'null'
          readOnly: true
          format: int64
        certificate:
          oneOf:
          - $ref: '#/components/schemas/CertificateLink'
          - type: 'null'
          readOnly: true
        etag:
          type: string
          readOnly: true
          description: Send it as If-Match to guard a change.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - external_id
      - order
      - instrument
      - method
      - date
      - technician
      - reviewer
      - approver
      - status
      - status_reason
      - replaces
      - certificate
      - etag
      - created_at
      - updated_at
    CancellationRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 500
      required:
      - reason
      additionalProperties: false
    Certificate:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        number:
          type: string
          title: Certificate number
          maxLength: 60
        kind:
          enum:
          - calibration
          - verification
          - notice
          - inspection
          type: string
        status:
          enum:
          - pending
          - failed
          - valid
          - superseded
          - withdrawn
          type: string
        issued_on:
          type: string
          format: date
        calibration:
          $ref: '#/components/schemas/CalibrationLink'
        order:
          $ref: '#/components/schemas/OrderLink'
        instrument:
          $ref: '#/components/schemas/InstrumentLink'
        batch:
          type:
          - integer
          - 'null'
          format: int64
        replaces:
          type:
          - integer
          - 'null'
          format: int64
        replaced_by:
          type:
          - integer
          - 'null'
          readOnly: true
          format: int64
        withdrawn_at:
          type:
          - string
          - 'null'
          format: date-time
        withdrawal_reason:
          type: string
          title: Reason
        check_url:
          type: string
          maxLength: 300
        pdf:
          oneOf:
          - $ref: '#/components/schemas/File'
          - type: 'null'
        dcc:
          oneOf:
          - $ref: '#/components/schemas/File'
          - type: 'null'
        raw_record:
          oneOf:
          - $ref: '#/components/schemas/File'
          - type: 'null'
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - number
      - kind
      - status
      - issued_on
      - calibration
      - order
      - instrument
      - batch
      - replaces
      - replaced_by
      - withdrawn_at
      - withdrawal_reason
      - check_url
      - pdf
      - dcc
      - raw_record
      - created_at
      - updated_at
    CertificateLink:
      type: object
      properties:
        id:
          type: integer
          format: int64
        number:
          type: string
        status:
          type: string
      required:
      - id
      - number
      - status
    CertificateLinkRequest:
      type: object
      properties:
        id:
          type: integer
          format: int64
        number:
          type: string
          minLength: 1
        status:
          type: string
          minLength: 1
      required:
      - id
      - number
      - status
      additionalProperties: false
    Customer:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        name:
          type: string
          maxLength: 200
        address:
          type: string
          maxLength: 300
        contact:
          type: string
          maxLength: 100
        phone:
          type: string
          title: Telephone
          maxLength: 50
        email:
          type: string
        etag:
          type: string
          readOnly: true
          description: Send it as If-Match to guard a change.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - external_id
      - name
      - address
      - contact
      - phone
      - email
      - etag
      - created_at
      - updated_at
    CustomerLink:
      type: object
      properties:
        id:
          type: integer
          format: int64
          minimum: 1
        external_id:
          type:
          - string
          - 'null'
        name:
          type: string
      required:
      - id
      - external_id
      - name
    CustomerReference:
      type: object
      properties:
        id:
          type: integer
          format: int64
          minimum: 1
        external_id:
          type: string
          title: LIMS identifier
        name:
          type: string
          minLength: 1
        address:
          type: string
          minLength: 1
        contact:
          type: string
        phone:
          type: string
          title: Telephone
        email:
          type: string
          format: email
      additionalProperties: false
      description: Names or describes one. A bare id is taken too.
    CustomerRequest:
      type: object
      properties:
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        name:
          type: string
          minLength: 1
          maxLength: 200
        address:
          type: string
          minLength: 1
          maxLength: 300
        contact:
          type: string
          maxLength: 100
        phone:
          type: string
          title: Telephone
          maxLength: 50
        email:
          type: string
      required:
      - address
      - name
      additionalProperties: false
    Equipment:
      type: object
      properties:
        standard:
          $ref: '#/components/schemas/StandardLink'
        role:
          type: string
          description: '`main` or `auxiliary`.'
        joined_on:
          type:
          - string
          - 'null'
          format: date
          title: Added on
        left_on:
          type:
          - string
          - 'null'
          format: date
          title: Taken out on
      required:
      - standard
      - role
      - joined_on
      - left_on
    ExaminationCertificate:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        kind:
          type: string
          description: '`examination` (计量标准考核证书) or `public` (社会公用计量标准证书).'
        number:
          type: string
          title: Certificate number
          maxLength: 100
        issuer:
          type: string
          title: Issuing authority
          maxLength: 200
        issued_on:
          type: string
          format: date
          title: Valid from
        valid_until:
          type: string
          format: date
      required:
      - id
      - kind
      - number
      - issuer
      - issued_on
      - valid_until
    File:
      type: object
      properties:
        url:
          type: string
          readOnly: true
        name:
          type: string
        size:
          type: integer
          format: int64
        sha256:
          type: string
      required:
      - url
      - name
      - size
      - sha256
    Gas:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        name:
          type: string
          maxLength: 100
        definition:
          type: object
          additionalProperties: {}
          description: As a calibration's `settings.gas`.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - name
      - definition
      - created_at
      - updated_at
    ImportRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: As the bench wrote it.
        bench:
          type: string
          minLength: 1
          description: The name of a saved bench.
          maxLength: 100
        dry_run:
          type: boolean
          description: Answer alike, and store nothing.
        sheet:
          type: string
          minLength: 1
          description: The sheet to read, where several could be meant.
          maxLength: 100
        technician:
          type: string
          minLength: 1
          description: The name of their account. By default, whoever saved the bench.
          maxLength: 150
        date:
          type: string
          format: date
          description: Used where the file does not give it. By default, today.
        temperature_c:
          type: string
          minLength: 1
          description: Of the room. Used where the file does not give it.
          maxLength: 40
        humidity_percent:
          type: string
          minLength: 1
          description: Used where the file does not give it.
          maxLength: 40
        pressure_kpa:
          type: string
          minLength: 1
          description: Atmospheric. Used where the file does not give it.
          maxLength: 40
        soak_h:
          type: string
          minLength: 1
          description: 'For a bell prover: the meters'' time in the room before the
            test.'
          maxLength: 40
      required:
      - bench
      - file
      additionalProperties: false
    ImportResult:
      type: object
      properties:
        dry_run:
          type: boolean
        meters:
          type: array
          items:
            $ref: '#/components/schemas/ImportedMeter'
          description: In the order of the file.
        notes:
          type: array
          items:
            type: string
          description: For people to read.
      required:
      - dry_run
      - meters
      - notes
    ImportedMeter:
      type: object
      properties:
        serial_number:
          type: string
        outcome:
          enum:
          - new
          - changed
          - same
          type: string
          description: '`same` is already there.'
        calibration:
          type:
          - integer
          - 'null'
          description: Null until it is stored.
          format: int64
        verdict:
          enum:
          - pass
          - fail
          - undecided
          - null
          type:
          - string
          - 'null'
        bench_verdict:
          enum:
          - pass
          - fail
          - null
          type:
          - string
          - 'null'
        differs_from_bench:
          type: boolean
      required:
      - serial_number
      - outcome
      - calibration
      - verdict
      - bench_verdict
      - differs_from_bench
    Instrument:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        customer:
          $ref: '#/components/schemas/CustomerLink'
        kind:
          type: string
          examples:
          - diaphragm-gas-meter
          - water-meter
          - ultrasonic-gas-meter
          - volume-corrector
        serial_number:
          type: string
          maxLength: 100
        name:
          type: string
          title: Instrument name
          maxLength: 100
        model:
          type: string
          maxLength: 100
        manufacturer:
          type: string
          maxLength: 200
        nameplate:
          $ref: '#/components/schemas/Nameplate'
        sources:
          $ref: '#/components/schemas/InstrumentSources'
        due_on:
          type:
          - string
          - 'null'
          format: date
          title: Next due
        etag:
          type: string
          readOnly: true
          description: Send it as If-Match to guard a change.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - external_id
      - customer
      - kind
      - serial_number
      - name
      - model
      - manufacturer
      - nameplate
      - sources
      - due_on
      - etag
      - created_at
      - updated_at
    InstrumentLink:
      type: object
      properties:
        id:
          type: integer
          format: int64
          minimum: 1
        external_id:
          type:
          - string
          - 'null'
        serial_number:
          type: string
      required:
      - id
      - external_id
      - serial_number
    InstrumentReference:
      type: object
      properties:
        id:
          type: integer
          format: int64
          minimum: 1
        external_id:
          type: string
          title: LIMS identifier
        customer:
          $ref: '#/components/schemas/CustomerReference'
        kind:
          type: string
          examples:
          - diaphragm-gas-meter
          - water-meter
          - ultrasonic-gas-meter
          - volume-corrector
        serial_number:
          type: string
          minLength: 1
        name:
          type: string
          title: Instrument name
        model:
          type: string
        manufacturer:
          type: string
        nameplate:
          $ref: '#/components/schemas/Nameplate'
        sources:
          $ref: '#/components/schemas/InstrumentSources'
        due_on:
          type: string
          format: date
          title: Next due
      additionalProperties: false
      description: Names or describes one. A bare id is taken too.
    InstrumentRequest:
      type: object
      properties:
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        customer:
          $ref: '#/components/schemas/CustomerReference'
        kind:
          type: string
          examples:
          - diaphragm-gas-meter
          - water-meter
          - ultrasonic-gas-meter
          - volume-corrector
        serial_number:
          type: string
          minLength: 1
          maxLength: 100
        name:
          type: string
          title: Instrument name
          maxLength: 100
        model:
          type: string
          maxLength: 100
        manufacturer:
          type: string
          maxLength: 200
        nameplate:
          $ref: '#/components/schemas/Nameplate'
        sources:
          type:
          - object
          - 'null'
          description: By source, such as resolution, reading, meter_pressure_resolution,
            meter_temperature_resolution.
          additionalProperties:
            $ref: '#/components/schemas/Statement'
        due_on:
          type:
          - string
          - 'null'
          format: date
          title: Next due
      required:
      - customer
      - kind
      - serial_number
      additionalProperties: false
    MeasurementStandard:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        name:
          type: string
          readOnly: true
        code:
          type: string
          readOnly: true
          title: Code of the measurement standard
        site:
          type: string
          readOnly: true
          title: Kept at
        established_on:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
        retired_on:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
          title: Sealed or revoked on
        range:
          type: string
          readOnly: true
        accuracy:
          type: string
          readOnly: true
        methods:
          type: array
          items:
            type: string
          readOnly: true
        keeper:
          type: string
          readOnly: true
          description: The name of their account.
        equipment:
          type: array
          items:
            $ref: '#/components/schemas/Equipment'
          readOnly: true
        certificates:
          type: array
          items:
            $ref: '#/components/schemas/ExaminationCertificate'
          readOnly: true
        etag:
          type: string
          readOnly: true
          description: Send it as If-Match to guard a change.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - external_id
      - name
      - code
      - site
      - established_on
      - retired_on
      - range
      - accuracy
      - methods
      - keeper
      - equipment
      - certificates
      - etag
      - created_at
      - updated_at
    Method:
      type: object
      properties:
        key:
          type: string
        title:
          type: string
        instrument_kind:
          type: string
        document_code:
          type: string
        document_name:
          type: string
        quantities:
          type: array
          items:
            $ref: '#/components/schemas/Quantity'
        checklist:
          type: array
          items:
            type: string
          description: The other items of a verification.
        verification_rules:
          type:
          - object
          - 'null'
          additionalProperties: {}
          description: The rule set in use, as a record's `verification.rules`. Null
            where none is.
        schema:
          type: object
          additionalProperties: {}
          description: The JSON Schema of this method's record.
      required:
      - key
      - title
      - instrument_kind
      - document_code
      - document_name
      - quantities
      - checklist
      - verification_rules
      - schema
    MethodList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Method'
        next:
          type:
          - string
          - 'null'
          description: 'Always null: there is one page.'
      required:
      - results
      - next
    Order:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        number:
          type: string
          title: Order number
          maxLength: 60
        customer:
          $ref: '#/components/schemas/CustomerLink'
        received_on:
          type: string
          format: date
        promised_on:
          type:
          - string
          - 'null'
          format: date
          title: Promised for
        job:
          enum:
          - calibration
          - verification
          type: string
        decision_rule:
          enum:
          - none
          - simple
          - jjf-1094
          - ilac-g8
          - ''
          type: string
        stage:
          enum:
          - initial
          - subsequent
          - in-service
          type: string
        on_site:
          type: boolean
          title: Checked where it is installed
        interval_months:
          type:
          - integer
          - 'null'
          maximum: 240
          minimum: 1
          title: Interval (months)
          format: int64
        bilingual:
          type: boolean
          title: Bilingual certificates
        notes:
          type: string
          maxLength: 2000
        etag:
          type: string
          readOnly: true
          description: Send it as If-Match to guard a change.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
        instruments:
          type: array
          items:
            $ref: '#/components/schemas/InstrumentLink'
          maxItems: 5000
        totals:
          allOf:
          - $ref: '#/components/schemas/Totals'
          readOnly: true
          description: As of now, drafts included. They change without changing the
            ETag.
      required:
      - id
      - external_id
      - number
      - customer
      - received_on
      - promised_on
      - job
      - decision_rule
      - stage
      - on_site
      - interval_months
      - bilingual
      - notes
      - etag
      - created_at
      - updated_at
      - instruments
      - totals
    OrderLink:
      type: object
      properties:
        id:
          type: integer
          format: int64
          minimum: 1
        external_id:
          type:
          - string
          - 'null'
        number:
          type: string
      required:
      - id
      - external_id
      - number
    OrderReference:
      type: object
      properties:
        id:
          type: integer
          format: int64
          minimum: 1
        external_id:
          type: string
          title: LIMS identifier
        number:
          type: string
          title: Order number
        customer:
          $ref: '#/components/schemas/CustomerReference'
        received_on:
          type: string
          format: date
        promised_on:
          type: string
          format: date
          title: Promised for
        job:
          enum:
          - calibration
          - verification
          type: string
        decision_rule:
          enum:
          - none
          - simple
          - jjf-1094
          - ilac-g8
          - ''
          type: string
        stage:
          enum:
          - initial
          - subsequent
          - in-service
          type: string
        on_site:
          type: boolean
          title: Checked where it is installed
        interval_months:
          type: integer
          maximum: 240
          minimum: 1
          title: Interval (months)
          format: int64
        bilingual:
          type: boolean
          title: Bilingual certificates
        notes:
          type: string
      additionalProperties: false
      description: Names or describes one. A bare id is taken too.
    OrderRequest:
      type: object
      properties:
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        number:
          type: string
          title: Order number
          maxLength: 60
        customer:
          $ref: '#/components/schemas/CustomerReference'
        received_on:
          type: string
          format: date
        promised_on:
          type:
          - string
          - 'null'
          format: date
          title: Promised for
        job:
          enum:
          - calibration
          - verification
          type: string
        decision_rule:
          enum:
          - none
          - simple
          - jjf-1094
          - ilac-g8
          - ''
          type: string
        stage:
          enum:
          - initial
          - subsequent
          - in-service
          type: string
        on_site:
          type: boolean
          title: Checked where it is installed
        interval_months:
          type:
          - integer
          - 'null'
          maximum: 240
          minimum: 1
          title: Interval (months)
          format: int64
        bilingual:
          type: boolean
          title: Bilingual certificates
        notes:
          type: string
          maxLength: 2000
        instruments:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/InstrumentReference'
          maxItems: 5000
      required:
      - customer
      additionalProperties: false
    OrderSummary:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        number:
          type: string
          title: Order number
          maxLength: 60
        customer:
          $ref: '#/components/schemas/CustomerLink'
        received_on:
          type: string
          format: date
        promised_on:
          type:
          - string
          - 'null'
          format: date
          title: Promised for
        job:
          enum:
          - calibration
          - verification
          type: string
        decision_rule:
          enum:
          - none
          - simple
          - jjf-1094
          - ilac-g8
          - ''
          type: string
        stage:
          enum:
          - initial
          - subsequent
          - in-service
          type: string
        on_site:
          type: boolean
          title: Checked where it is installed
        interval_months:
          type:
          - integer
          - 'null'
          maximum: 240
          minimum: 1
          title: Interval (months)
          format: int64
        bilingual:
          type: boolean
          title: Bilingual certificates
        notes:
          type: string
          maxLength: 2000
        etag:
          type: string
          readOnly: true
          description: Send it as If-Match to guard a change.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - external_id
      - number
      - customer
      - received_on
      - promised_on
      - job
      - decision_rule
      - stage
      - on_site
      - interval_months
      - bilingual
      - notes
      - etag
      - created_at
      - updated_at
    PaginatedBatchList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Batch'
        next:
          type:
          - string
          - 'null'
          description: The next page, or null on the last.
        cursor:
          type:
          - string
          - 'null'
          description: Keep it, to ask later for what is new.
      required:
      - results
      - next
      - cursor
    PaginatedCalibrationSummaryList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/CalibrationSummary'
        next:
          type:
          - string
          - 'null'
          description: The next page, or null on the last.
        cursor:
          type:
          - string
          - 'null'
          description: Keep it, to ask later for what is new.
      required:
      - results
      - next
      - cursor
    PaginatedCertificateList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Certificate'
        next:
          type:
          - string
          - 'null'
          description: The next page, or null on the last.
        cursor:
          type:
          - string
          - 'null'
          description: Keep it, to ask later for what is new.
      required:
      - results
      - next
      - cursor
    PaginatedCustomerList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Customer'
        next:
          type:
          - string
          - 'null'
          description: The next page, or null on the last.
        cursor:
          type:
          - string
          - 'null'
          description: Keep it, to ask later for what is new.
      required:
      - results
      - next
      - cursor
    PaginatedGasList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Gas'
        next:
          type:
          - string
          - 'null'
          description: The next page, or null on the last.
        cursor:
          type:
          - string
          - 'null'
          description: Keep it, to ask later for what is new.
      required:
      - results
      - next
      - cursor
    PaginatedInstrumentList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Instrument'
        next:
          type:
          - string
          - 'null'
          description: The next page, or null on the last.
        cursor:
          type:
          - string
          - 'null'
          description: Keep it, to ask later for what is new.
      required:
      - results
      - next
      - cursor
    PaginatedMeasurementStandardList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/MeasurementStandard'
        next:
          type:
          - string
          - 'null'
          description: The next page, or null on the last.
        cursor:
          type:
          - string
          - 'null'
          description: Keep it, to ask later for what is new.
      required:
      - results
      - next
      - cursor
    PaginatedOrderSummaryList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/OrderSummary'
        next:
          type:
          - string
          - 'null'
          description: The next page, or null on the last.
        cursor:
          type:
          - string
          - 'null'
          description: Keep it, to ask later for what is new.
      required:
      - results
      - next
      - cursor
    PaginatedStandardList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Standard'
        next:
          type:
          - string
          - 'null'
          description: The next page, or null on the last.
        cursor:
          type:
          - string
          - 'null'
          description: Keep it, to ask later for what is new.
      required:
      - results
      - next
      - cursor
    PaginatedStudyList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Study'
        next:
          type:
          - string
          - 'null'
          description: The next page, or null on the last.
        cursor:
          type:
          - string
          - 'null'
          description: Keep it, to ask later for what is new.
      required:
      - results
      - next
      - cursor
    PaginatedTechnicianList:
      type: object
      properties:
        results:
          type: array
          items:
            $ref: '#/components/schemas/Technician'
        next:
          type:
          - string
          - 'null'
          description: The next page, or null on the last.
        cursor:
          type:
          - string
          - 'null'
          description: Keep it, to ask later for what is new.
      required:
      - results
      - next
      - cursor
    PatchedCalibrationChangeRequest:
      type: object
      properties:
        date:
          type: string
          format: date
          title: Date of measurement
        site:
          type: string
          maxLength: 300
        medium:
          type: string
          maxLength: 60
        condition:
          enum:
          - as-found
          - as-left
          type: string
        remarks:
          type: string
          maxLength: 2000
        environment:
          $ref: '#/components/schemas/Environment'
        settings:
          $ref: '#/components/schemas/Settings'
        gas_name:
          type: string
          title: Gas
          maxLength: 100
        checks:
          $ref: '#/components/schemas/Checks'
        checklist:
          type:
          - object
          - 'null'
          additionalProperties: {}
          description: 'For a verification: whether each of the other items passed,
            or its value.'
        bench_verdict:
          enum:
          - pass
          - fail
          - ''
          type: string
          title: The bench's verdict
        deviation_reasons:
          type:
          - object
          - 'null'
          additionalProperties:
            type: string
            maxLength: 500
          description: Why the document was departed from, by the `key` of each such
            finding.
        technician:
          type:
          - string
          - 'null'
          minLength: 1
          description: The name of their account.
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        standards:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/StandardReference'
          maxItems: 100
        points:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Point'
          description: All of them. Left out of a new calibration, they follow from
            the nameplate.
          maxItems: 200
      additionalProperties: false
    PatchedCustomerRequest:
      type: object
      properties:
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        name:
          type: string
          minLength: 1
          maxLength: 200
        address:
          type: string
          minLength: 1
          maxLength: 300
        contact:
          type: string
          maxLength: 100
        phone:
          type: string
          title: Telephone
          maxLength: 50
        email:
          type: string
      additionalProperties: false
    PatchedInstrumentRequest:
      type: object
      properties:
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        customer:
          $ref: '#/components/schemas/CustomerReference'
        kind:
          type: string
          examples:
          - diaphragm-gas-meter
          - water-meter
          - ultrasonic-gas-meter
          - volume-corrector
        serial_number:
          type: string
          minLength: 1
          maxLength: 100
        name:
          type: string
          title: Instrument name
          maxLength: 100
        model:
          type: string
          maxLength: 100
        manufacturer:
          type: string
          maxLength: 200
        nameplate:
          $ref: '#/components/schemas/Nameplate'
        sources:
          type:
          - object
          - 'null'
          description: By source, such as resolution, reading, meter_pressure_resolution,
            meter_temperature_resolution.
          additionalProperties:
            $ref: '#/components/schemas/Statement'
        due_on:
          type:
          - string
          - 'null'
          format: date
          title: Next due
      additionalProperties: false
    PatchedOrderRequest:
      type: object
      properties:
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        number:
          type: string
          title: Order number
          maxLength: 60
        customer:
          $ref: '#/components/schemas/CustomerReference'
        received_on:
          type: string
          format: date
        promised_on:
          type:
          - string
          - 'null'
          format: date
          title: Promised for
        job:
          enum:
          - calibration
          - verification
          type: string
        decision_rule:
          enum:
          - none
          - simple
          - jjf-1094
          - ilac-g8
          - ''
          type: string
        stage:
          enum:
          - initial
          - subsequent
          - in-service
          type: string
        on_site:
          type: boolean
          title: Checked where it is installed
        interval_months:
          type:
          - integer
          - 'null'
          maximum: 240
          minimum: 1
          title: Interval (months)
          format: int64
        bilingual:
          type: boolean
          title: Bilingual certificates
        notes:
          type: string
          maxLength: 2000
        instruments:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/InstrumentReference'
          maxItems: 5000
      additionalProperties: false
    Quantity:
      type: object
      properties:
        name:
          type: string
        title:
          type: string
        unit:
          type: string
      required:
      - name
      - title
      - unit
    Standard:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        external_id:
          type:
          - string
          - 'null'
          title: LIMS identifier
          maxLength: 100
        code:
          type: string
          title: Identification number
          maxLength: 60
        name:
          type: string
          readOnly: true
        model:
          type: string
          readOnly: true
        manufacturer:
          type: string
          readOnly: true
        retired_on:
          type:
          - string
          - 'null'
          format: date
          readOnly: true
        methods:
          type: array
          items:
            type: string
          readOnly: true
        certificates:
          type: array
          items:
            $ref: '#/components/schemas/StandardCertificate'
          readOnly: true
        suspensions:
          type: array
          items:
            $ref: '#/components/schemas/Suspension'
          readOnly: true
        etag:
          type: string
          readOnly: true
          description: Send it as If-Match to guard a change.
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - external_id
      - code
      - name
      - model
      - manufacturer
      - retired_on
      - methods
      - certificates
      - suspensions
      - etag
      - created_at
      - updated_at
    StandardCertificate:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        issuer:
          type: string
          title: Issued by
          maxLength: 200
        number:
          type: string
          title: Certificate number
          maxLength: 100
        issued_on:
          type: string
          format: date
          title: Traced on
        valid_until:
          type: string
          format: date
        ranges:
          type: object
          additionalProperties:
            type: object
            additionalProperties: {}
          description: '`low` and `high`, by the record''s field.'
        statements:
          type: object
          additionalProperties:
            type: object
            additionalProperties: {}
          description: As in a record's `sources`.
        tables:
          type: object
          additionalProperties:
            type: object
            additionalProperties: {}
          description: By source, its errors or corrections with their U; and `nozzles`.
        drifts:
          type: object
          additionalProperties:
            type: object
            additionalProperties: {}
          description: By source, the drift that the budgets count.
        was_adjusted:
          type: boolean
          title: Adjusted or repaired since the certificate before
        interval_months:
          type:
          - integer
          - 'null'
          maximum: 240
          minimum: 1
          title: Trace again within (months)
          format: int64
      required:
      - id
      - issuer
      - number
      - issued_on
      - valid_until
      - ranges
      - statements
      - tables
      - drifts
      - was_adjusted
      - interval_months
    StandardLink:
      type: object
      properties:
        id:
          type: integer
          format: int64
          minimum: 1
        external_id:
          type:
          - string
          - 'null'
        code:
          type: string
      required:
      - id
      - external_id
      - code
    StandardReference:
      type: object
      properties:
        id:
          type: integer
          format: int64
          minimum: 1
        external_id:
          type: string
          title: LIMS identifier
        code:
          type: string
          minLength: 1
          title: Identification number
      additionalProperties: false
      description: Names or describes one. A bare id is taken too.
    Study:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        method:
          type: string
          examples:
          - diaphragm-gas-nozzle
          - diaphragm-gas-bell
          - water-volumetric
          - water-gravimetric
          - ultrasonic-gas-field
          - corrector-calibration
          - corrector-verification
        rig:
          $ref: '#/components/schemas/StandardLink'
        meter_type:
          type: string
          maxLength: 100
        point_name:
          type: string
          title: Point
          maxLength: 60
        set_values:
          type: object
          additionalProperties:
            type: string
        quantity:
          type: string
          maxLength: 10
        date:
          type: string
          format: date
        errors:
          type: array
          items:
            type: string
          description: As a point's `repeatability_study`.
        calibration:
          type:
          - integer
          - 'null'
          title: Made from
          format: int64
        created_at:
          type: string
          format: date-time
          readOnly: true
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - method
      - rig
      - meter_type
      - point_name
      - set_values
      - quantity
      - date
      - errors
      - calibration
      - created_at
      - updated_at
    Suspension:
      type: object
      properties:
        starts_on:
          type: string
          format: date
          title: Suspended from
        ends_on:
          type:
          - string
          - 'null'
          format: date
          title: Back in service on
        reason:
          type: string
          maxLength: 300
      required:
      - starts_on
      - ends_on
      - reason
    Technician:
      type: object
      properties:
        id:
          type: integer
          readOnly: true
          format: int64
        account:
          type: string
          description: A calibration's `technician`.
        name:
          type: string
          title: Full name
          maxLength: 60
        is_active:
          type: boolean
          readOnly: true
          description: Whether they can be given work.
        authorisations:
          type: array
          items:
            $ref: '#/components/schemas/Authorisation'
        updated_at:
          type: string
          format: date-time
          readOnly: true
      required:
      - id
      - account
      - name
      - is_active
      - authorisations
      - updated_at
    Totals:
      type: object
      description: Each meter counts once by verdict and once by status, and an amended
        one as its amendment.
      properties:
        meters:
          type: integer
          minimum: 0
          format: int64
        pass:
          type: integer
          minimum: 0
          format: int64
        fail:
          type: integer
          minimum: 0
          format: int64
        undecided:
          type: integer
          minimum: 0
          format: int64
        no_verdict:
          type: integer
          minimum: 0
          format: int64
        not_started:
          type: integer
          minimum: 0
          format: int64
        draft:
          type: integer
          minimum: 0
          format: int64
        returned:
          type: integer
          minimum: 0
          format: int64
        submitted:
          type: integer
          minimum: 0
          format: int64
        reviewed:
          type: integer
          minimum: 0
          format: int64
        issued:
          type: integer
          minimum: 0
          format: int64
        cancelled:
          type: integer
          minimum: 0
          format: int64
        superseded:
          type: integer
          minimum: 0
          format: int64
        withdrawn:
          type: integer
          minimum: 0
          format: int64
      required:
      - meters
      - pass
      - fail
      - undecided
      - no_verdict
      - not_started
      - draft
      - returned
      - submitted
      - reviewed
      - issued
      - cancelled
      - superseded
      - withdrawn
    Problem:
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
          format: int64
        code:
          type: string
          description: Stable, unlike `detail`.
        detail:
          type: string
        errors:
          type: array
          items:
            type: object
            properties:
              path:
                type: string
                description: As in `points.0.runs.1.meter_end_l`. Empty for the whole.
              code:
                type: string
              detail:
                type: string
            additionalProperties: false
            required:
            - path
            - code
            - detail
      additionalProperties: false
      required:
      - type
      - title
      - status
      - code
      - detail
      - errors
    Nameplate:
      type: object
      properties:
        accuracy_class:
          type: string
          title: Accuracy class
        qmax_m3h:
          type: string
          title: Maximum flow qmax (m³/h)
        qt_m3h:
          type: string
          title: Transitional flow qt (m³/h)
        qmin_m3h:
          type: string
          title: Minimum flow qmin (m³/h)
        q3_m3h:
          type: string
          title: Permanent flow Q3 (m³/h)
        ratio:
          type: string
          title: Ratio Q3/Q1
        dn_mm:
          type: string
          title: Nominal size DN (mm)
        tmin_c:
          type: string
          title: Lowest temperature (°C)
        tmax_c:
          type: string
          title: Highest temperature (°C)
        pmin_kpa:
          type: string
          title: Lowest absolute pressure (kPa)
        pmax_kpa:
          type: string
          title: Highest absolute pressure (kPa)
      additionalProperties: true
    Statement:
      type: object
      properties:
        limit:
          type: string
          title: Limit (MPE or accuracy class)
        expanded:
          type: string
          title: Expanded uncertainty
        step:
          type: string
          title: Scale interval
        standard:
          type: string
          title: Standard uncertainty
        k:
          type: string
          title: Coverage factor
        distribution:
          type: string
          examples:
          - rectangular
          - triangular
          - arcsine
          title: Distribution
        unit:
          type: string
          examples:
          - '%'
          - '%FS'
          - L
          - K
          - kPa
          - kg/m3
          - pulse
          title: Unit
        span:
          type: string
          title: Span
        degrees_of_freedom:
          type: string
          title: Degrees of freedom
        bias:
          type: string
          title: Bias
      additionalProperties: true
    InstrumentSources:
      type: object
      description: By source, such as resolution, reading, meter_pressure_resolution,
        meter_temperature_resolution.
      additionalProperties:
        $ref: '#/components/schemas/Statement'
    Environment:
      type: object
      properties:
        temperature_c:
          type: string
          title: Ambient temperature (°C)
        humidity_percent:
          type: string
          title: Relative humidity (%RH)
        pressure_kpa:
          type: string
          title: Atmospheric pressure (kPa)
      additionalProperties: true
    Checks:
      type: object
      properties:
        soak_h:
          type: string
          title: Time in the room before the test (h)
        appearance:
          type: boolean
          title: Appearance and seal
        appearance_note:
          type: string
          title: What is wrong with the appearance
        leak_test:
          type: boolean
          title: Leak test
        leak_test_s:
          type: string
          title: Leak test time (s)
        standard_steady:
          type: boolean
          title: Standard steady within 1 °C for 10 min
        pre_run_s:
          type: string
          title: Pre-run time (s)
        pre_check:
          type: boolean
          title: Manual, display and keys
        environment_steady:
          type: boolean
          title: Room temperature and humidity steady
      additionalProperties: true
    Settings:
      type: object
      properties:
        pressure_correction:
          type: boolean
          title: Correct for pressure
        buoyancy_factor:
          type: string
          title: Buoyancy factor
        temperature_correction:
          type: boolean
          title: Correct for temperature
        conversion:
          type: string
          examples:
          - PTZ
          - PT
          - T
          title: Conversion
        fixed_kpa:
          type: string
          title: Fixed absolute pressure (kPa)
        fixed_z:
          type: string
          title: Fixed Z
        fixed_zb:
          type: string
          title: Fixed Zb
        pulse_volume_m3:
          type: string
          title: Volume per pulse (m³)
        pulse_frequency_hz:
          type: string
          title: Pulse frequency (Hz)
        range_tmin_c:
          type: string
          title: Calibration range, lowest temperature (°C)
        range_tmax_c:
          type: string
          title: Calibration range, highest temperature (°C)
        range_pmin_kpa:
          type: string
          title: Calibration range, lowest absolute pressure (kPa)
        range_pmax_kpa:
          type: string
          title: Calibration range, highest absolute pressure (kPa)
        range_qmin_m3h:
          type: string
          title: Calibration range, lowest flow (m³/h)
        range_qmax_m3h:
          type: string
          title: Calibration range, highest flow (m³/h)
        count_resolution:
          type: boolean
          title: Count the display step
        gas:
          type: object
          properties: {}
          additionalProperties: true
          description: By properties or by `composition`.
        items:
          type: array
          items:
            type: string
          description: The quantities to calibrate.
      additionalProperties: true
    Point:
      type: object
      properties:
        flow_m3h:
          type: string
          title: Flow (m³/h)
        nozzle:
          type: object
          properties:
            throat_mm:
              type: string
              title: Throat diameter (mm)
            discharge_coefficient:
              type: string
              title: Discharge coefficient
            critical_flow_function:
              type: string
              title: Critical flow function
          additionalProperties: true
        set_c:
          type: string
          title: Set temperature (°C)
        set_kpa:
          type: string
          title: Set pressure (kPa)
        by_volume:
          type: boolean
          title: Measure by volume
        test:
          type: string
          examples:
          - temperature
          - pressure
          - combined
          title: Kind of test
        name:
          type: string
          minLength: 1
          maxLength: 60
        runs:
          type: array
          items:
            $ref: '#/components/schemas/Run'
          maxItems: 200
        repeatability_study:
          description: A list of errors, or such a list for each quantity.
      additionalProperties: true
      required:
      - name
    Run:
      type: object
      properties:
        time_s:
          type: string
          title: Run time (s)
        stagnation_kpa:
          type: string
          title: Stagnation pressure (kPa)
        stagnation_c:
          type: string
          title: Stagnation temperature (°C)
        humidity_percent:
          type: string
          title: Relative humidity (%RH)
        meter_kpa:
          type: string
          title: Meter pressure (kPa)
        meter_c:
          type: string
          title: Meter temperature (°C)
        meter_start_l:
          type: string
          title: Meter start (L)
        meter_end_l:
          type: string
          title: Meter end (L)
        reference_l:
          type: string
          title: Standard's volume (L)
        reference_c:
          type: string
          title: Standard's temperature (°C)
        reference_kpa:
          type: string
          title: Standard's pressure (kPa)
        water_c:
          type: string
          title: Water temperature (°C)
        mass_kg:
          type: string
          title: Mass (kg)
        density_kg_m3:
          type: string
          title: Measured density (kg/m³)
        reference_start_l:
          type: string
          title: Standard's start (L)
        reference_end_l:
          type: string
          title: Standard's end (L)
        meter_factor:
          type: string
          title: Corrector's factor C
        pulses:
          type: string
          title: Pulses
        base_start_m3:
          type: string
          title: Base volume start (m³)
        base_end_m3:
          type: string
          title: Base volume end (m³)
        unconverted_start_m3:
          type: string
          title: Unconverted volume start (m³)
        unconverted_end_m3:
          type: string
          title: Unconverted volume end (m³)
        meter_flows_m3h:
          description: A list of figures. One typed by hand may come back as its text.
          title: Corrector's base flows (m³/h)
        reference_flows_m3h:
          description: A list of figures. One typed by hand may come back as its text.
          title: Standard's base flows (m³/h)
        excluded:
          type: string
          description: Why the run does not count.
      additionalProperties: true
    Record:
      type: object
      description: 'Its `method` decides its keys: `methods/{key}/` gives the JSON
        Schema.'
      additionalProperties: true
    Component:
      description: One row of a budget. Its contribution is in the unit of its result.
      properties:
        name:
          title: Name
          type: string
        source:
          type:
          - string
          - 'null'
          title: Source
        label:
          title: Label
          type: string
        type:
          enum:
          - A
          - B
          title: Type
          type: string
        distribution:
          title: Distribution
          type: string
        divisor:
          title: Divisor
          type: number
        standard_uncertainty:
          title: Standard Uncertainty
          type: number
        sensitivity:
          title: Sensitivity
          type: number
        contribution:
          title: Contribution
          type: number
        share:
          title: Share
          type: number
        degrees_of_freedom:
          type:
          - number
          - 'null'
          title: Degrees Of Freedom
        counted:
          title: Counted
          type: boolean
        basis:
          $ref: '#/components/schemas/Message'
        reported:
          $ref: '#/components/schemas/ReportedComponent'
        own:
          title: Own
          type: boolean
        unit:
          type:
          - string
          - 'null'
          title: Unit
        detail:
          title: Detail
          type: string
      required:
      - name
      - source
      - label
      - type
      - distribution
      - divisor
      - standard_uncertainty
      - sensitivity
      - contribution
      - share
      - degrees_of_freedom
      - counted
      - basis
      - reported
      title: Component
      type: object
    Correlation:
      description: Between two components of one budget, by their names.
      properties:
        first:
          title: First
          type: string
        second:
          title: Second
          type: string
        coefficient:
          title: Coefficient
          type: number
        reported:
          title: Reported
          type: string
      required:
      - first
      - second
      - coefficient
      - reported
      title: Correlation
      type: object
    Finding:
      properties:
        code:
          title: Code
          type: string
        severity:
          enum:
          - error
          - deviation
          - note
          title: Severity
          type: string
        text:
          $ref: '#/components/schemas/Message'
        place:
          $ref: '#/components/schemas/Place'
        message:
          readOnly: true
          title: Message
          type: string
        key:
          description: The same while code and place are, whatever the figures and
            the order of points.
          readOnly: true
          title: Key
          type: string
      required:
      - code
      - severity
      - text
      - message
      - key
      title: Finding
      type: object
    Message:
      description: A template with its values. A value that is itself a Message is
        translated too.
      properties:
        template:
          title: Template
          type: string
        params:
          additionalProperties: {}
          title: Params
          type: object
      required:
      - template
      title: Message
      type: object
    Place:
      properties:
        point:
          type:
          - string
          - 'null'
          title: Point
        point_index:
          type:
          - integer
          - 'null'
          format: int64
          title: Point Index
        run:
          type:
          - integer
          - 'null'
          format: int64
          title: Run
        field:
          type:
          - string
          - 'null'
          title: Field
        section:
          type:
          - string
          - 'null'
          title: Section
      title: Place
      type: object
    PointResult:
      properties:
        name:
          title: Name
          type: string
        results:
          items:
            $ref: '#/components/schemas/Result'
          title: Results
          type: array
        runs:
          items:
            $ref: '#/components/schemas/RunResult'
          title: Runs
          type: array
        runs_to_retest:
          title: Runs To Retest
          type: integer
          format: int64
        is_overall:
          title: Is Overall
          type: boolean
      required:
      - name
      - results
      - runs
      title: PointResult
      type: object
    Reported:
      properties:
        error:
          title: Error
          type: string
        runs:
          items:
            type: string
          title: Runs
          type: array
        repeatability:
          type:
          - string
          - 'null'
          title: Repeatability
        expanded_uncertainty:
          type:
          - string
          - 'null'
          title: Expanded Uncertainty
        computed_uncertainty:
          type:
          - string
          - 'null'
          title: Computed Uncertainty
        combined_uncertainty:
          type:
          - string
          - 'null'
          title: Combined Uncertainty
        coverage_factor:
          type:
          - string
          - 'null'
          title: Coverage Factor
        coverage_probability:
          type:
          - string
          - 'null'
          title: Coverage Probability
        degrees_of_freedom:
          type:
          - string
          - 'null'
          title: Degrees Of Freedom
        reference_mpe:
          type:
          - string
          - 'null'
          title: Reference Mpe
        mpe:
          type:
          - string
          - 'null'
          title: Mpe
        cmc:
          type:
          - string
          - 'null'
          title: Cmc
        mpe_negative:
          type:
          - string
          - 'null'
          title: Mpe Negative
        repeatability_limit:
          type:
          - string
          - 'null'
          title: Repeatability Limit
      required:
      - error
      - runs
      title: Reported
      type: object
    ReportedComponent:
      properties:
        divisor:
          title: Divisor
          type: string
        standard_uncertainty:
          title: Standard Uncertainty
          type: string
        sensitivity:
          title: Sensitivity
          type: string
        contribution:
          title: Contribution
          type: string
        share:
          title: Share
          type: string
        degrees_of_freedom:
          title: Degrees Of Freedom
          type: string
      required:
      - divisor
      - standard_uncertainty
      - sensitivity
      - contribution
      - share
      - degrees_of_freedom
      title: ReportedComponent
      type: object
    Result:
      description: One quantity at one point. In a draft, the uncertainty may still
        be None.
      properties:
        quantity:
          title: Quantity
          type: string
        unit:
          title: Unit
          type: string
        runs:
          items:
            type: number
          title: Runs
          type: array
        error:
          title: Error
          type: number
        repeatability:
          type:
          - number
          - 'null'
          title: Repeatability
        reported:
          $ref: '#/components/schemas/Reported'
        combined_uncertainty:
          type:
          - number
          - 'null'
          title: Combined Uncertainty
        coverage_factor:
          type:
          - number
          - 'null'
          title: Coverage Factor
        expanded_uncertainty:
          type:
          - number
          - 'null'
          title: Expanded Uncertainty
        degrees_of_freedom:
          type:
          - number
          - 'null'
          title: Degrees Of Freedom
        coverage_probability:
          type:
          - number
          - 'null'
          title: Coverage Probability
        budget:
          items:
            $ref: '#/components/schemas/Component'
          title: Budget
          type: array
        reference_mpe:
          type:
          - number
          - 'null'
          title: Reference Mpe
        zone:
          type:
          - string
          - 'null'
          title: Zone
        mpe:
          type:
          - number
          - 'null'
          title: Mpe
        verdict:
          enum:
          - pass
          - fail
          - undecided
          - null
          type:
          - string
          - 'null'
          title: Verdict
        cmc:
          type:
          - number
          - 'null'
          title: Cmc
        cmc_applied:
          title: Cmc Applied
          type: boolean
        in_scope:
          title: In Scope
          type: boolean
        mpe_negative:
          type:
          - number
          - 'null'
          title: Mpe Negative
        correlations:
          items:
            $ref: '#/components/schemas/Correlation'
          title: Correlations
          type: array
        repeatability_limit:
          type:
          - number
          - 'null'
          title: Repeatability Limit
        for_information:
          title: For Information
          type: boolean
      required:
      - quantity
      - unit
      - runs
      - error
      - repeatability
      - reported
      title: Result
      type: object
    RunResult:
      description: Empty for a run that is blank, unfinished or excluded.
      properties:
        excluded:
          type:
          - string
          - 'null'
          title: Excluded
        errors:
          additionalProperties:
            type: string
          title: Errors
          type: object
        derived:
          additionalProperties:
            type: string
          title: Derived
          type: object
      title: RunResult
      type: object
    Verification:
      description: The verdict on the errors. The other items are the application's
        to add.
      properties:
        verdict:
          enum:
          - pass
          - fail
          - null
          type:
          - string
          - 'null'
          title: Verdict
        failures:
          items:
            $ref: '#/components/schemas/Message'
          title: Failures
          type: array
      required:
      - verdict
      title: Verification
      type: object
    Evaluation:
      properties:
        method:
          title: Method
          type: string
        points:
          items:
            $ref: '#/components/schemas/PointResult'
          title: Points
          type: array
        findings:
          items:
            $ref: '#/components/schemas/Finding'
          title: Findings
          type: array
        verification:
          oneOf:
          - $ref: '#/components/schemas/Verification'
          - type: 'null'
      required:
      - method
      - points
      - findings
      title: Evaluation
      type: object
    WebhookMessage:
      type: object
      properties:
        type:
          type: string
          description: One of certificate.issued, certificate.superseded, certificate.withdrawn,
            certificate.failed, calibration.returned, calibration.cancelled, test.
        timestamp:
          type: string
          format: date-time
        data:
          type: object
          properties:
            certificate:
              $ref: '#/components/schemas/CertificateLink'
            calibration:
              $ref: '#/components/schemas/CalibrationLink'
            replaces:
              oneOf:
              - $ref: '#/components/schemas/CalibrationLink'
              - type: 'null'
            order:
              $ref: '#/components/schemas/OrderLink'
            instrument:
              $ref: '#/components/schemas/InstrumentLink'
            reason:
              type: string
          additionalProperties: false
      additionalProperties: false
      required:
      - type
      - timestamp
      - data
  securitySchemes:
    token:
      type: http
      scheme: bearer
  responses:
    '400':
      description: The JSON, the query string or a header cannot be read.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '401':
      description: The token is missing, unknown, expired or revoked.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '403':
      description: The token can only read.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '404':
      description: There is no such object.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '409':
      description: The object's state does not allow this.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '412':
      description: If-Match is stale.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '413':
      description: The body is too large.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '415':
      description: The body is not application/json.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '422':
      description: Values cannot be used, or the Idempotency-Key was used for another
        request.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '429':
      description: Too many requests. Retry-After says how long to wait.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    '503':
      description: The database is busy or down, or the disk is full. Retry-After
        says when to try again.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
webhooks:
  message:
    post:
      summary: Something has become of a certificate or a calibration
      operationId: webhooks_message
      tags:
      - webhooks
      parameters:
      - name: webhook-id
        in: header
        required: true
        description: The same each time that this message is sent.
        schema:
          type: string
      - name: webhook-timestamp
        in: header
        required: true
        description: When it was sent, in seconds since 1970.
        schema:
          type: string
      - name: webhook-signature
        in: header
        required: true
        description: '`v1,` and the HMAC-SHA256 of `id.timestamp.body`, in Base64.'
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookMessage'
      responses:
        2XX:
          description: Received. After any other answer it comes again.
        '410':
          description: 'Send no more: the webhook is switched off.'
