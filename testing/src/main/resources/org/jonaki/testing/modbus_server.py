"""Serves register files with pymodbus, and prints each write.

Arguments: tcp PORT, rtu-tcp PORT or serial DEVICE, and then UNIT=FILE for each unit. A file has lines of a table
(ir, hr or co), a decimal address, and words in hex. Any other address is refused, and any other unit is silent.
"""

import asyncio
import sys

from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext, ModbusSparseDataBlock
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer


class Unit(ModbusSlaveContext):
    def __init__(self, unit, file):
        tables = {"ir": {}, "hr": {}, "co": {}, "di": {}}
        with open(file, encoding="utf-8") as lines:
            for table, first, *words in (line.split() for line in lines if line.strip() and line[0] != "#"):
                tables[table].update({int(first) + i: int(word, 16) for i, word in enumerate(words)})
        super().__init__(zero_mode=True, **{name: ModbusSparseDataBlock(words) for name, words in tables.items()})
        self.unit = unit

    def setValues(self, function, address, values):
        print(f"unit {self.unit}: {address}={[int(value) for value in values]}", flush=True)
        super().setValues(function, address, values)


async def serve(kind, where, *files):
    units = {int(unit): Unit(unit, file) for unit, file in (pair.split("=", 1) for pair in files)}
    context = ModbusServerContext(units, single=False)
    if kind == "serial":
        server = ModbusSerialServer(context, ModbusRtuFramer, port=where, baudrate=9600, ignore_missing_slaves=True)
        await server.start()
    else:
        framer = ModbusRtuFramer if kind == "rtu-tcp" else ModbusSocketFramer
        address = ("127.0.0.1", int(where))
        server = ModbusTcpServer(context, framer, address=address, allow_reuse_address=True, ignore_missing_slaves=True)
        serving = asyncio.create_task(server.serve_forever())
        await asyncio.wait([serving, server.serving], return_when=asyncio.FIRST_COMPLETED)
    print("ready", flush=True)
    await asyncio.Event().wait()


asyncio.run(serve(*sys.argv[1:]))
