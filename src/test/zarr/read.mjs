// Reads Zarr arrays with zarrita. For each line of input, which names an array's folder, it prints a
// line of JSON with the shape, the strides, the type and the bytes.
import { createInterface } from "node:readline";
import { FileSystemStore } from "@zarrita/storage";
import * as zarr from "zarrita";

for await (const folder of createInterface({ input: process.stdin })) {
  try {
    const array = await zarr.open(new FileSystemStore(folder), { kind: "array" });
    const { data, shape, stride } = await zarr.get(array);
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength).toString("base64");
    console.log(JSON.stringify({ shape, stride, type: array.dtype, bytes }));
  } catch (error) {
    console.log(JSON.stringify({ error: String(error) }));
  }
}
