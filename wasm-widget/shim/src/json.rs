//! Writes JSON. A serialisation library would add a third to the size of the checker's wasm.

#[derive(Default)]
pub struct Json {
    bytes: Vec<u8>,
}

impl Json {
    pub fn null() -> Json {
        Json { bytes: b"null".to_vec() }
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    fn start_value(&mut self) {
        if self.bytes.last().is_some_and(|last| !b"[{:".contains(last)) {
            self.bytes.push(b',');
        }
    }

    /// Starts an object's field. The value comes next.
    pub fn key(&mut self, key: &str) -> &mut Self {
        self.string(key);
        self.bytes.push(b':');
        self
    }

    pub fn string(&mut self, text: &str) {
        self.start_value();
        self.bytes.reserve(text.len() + 2);
        self.bytes.push(b'"');
        for byte in text.bytes() {
            match byte {
                b'"' | b'\\' => self.bytes.extend_from_slice(&[b'\\', byte]),
                0..0x20 => {
                    let low = b"0123456789abcdef"[usize::from(byte & 15)];
                    self.bytes.extend_from_slice(&[
                        b'\\',
                        b'u',
                        b'0',
                        b'0',
                        b'0' + (byte >> 4),
                        low,
                    ]);
                }
                _ => self.bytes.push(byte),
            }
        }
        self.bytes.push(b'"');
    }

    /// Leaves the field out if there is no text.
    pub fn optional(&mut self, key: &str, text: Option<&str>) {
        text.into_iter().for_each(|text| self.key(key).string(text));
    }

    pub fn number(&mut self, mut number: usize) {
        self.start_value();
        let start = self.bytes.len();
        while number > 0 || self.bytes.len() == start {
            self.bytes.push(b'0' + (number % 10) as u8);
            number /= 10;
        }
        self.bytes[start..].reverse();
    }

    pub fn boolean(&mut self, value: bool) {
        self.start_value();
        self.bytes.extend_from_slice(if value { b"true" } else { b"false" });
    }

    pub fn object(&mut self, fields: impl FnOnce(&mut Json)) {
        self.open(b'{');
        fields(self);
        self.bytes.push(b'}');
    }

    pub fn array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut item: impl FnMut(&mut Json, T),
    ) {
        self.open(b'[');
        items.into_iter().for_each(|it| item(self, it));
        self.bytes.push(b']');
    }

    #[cfg(not(feature = "tutor"))]
    pub fn objects<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut fields: impl FnMut(&mut Json, T),
    ) {
        self.array(items, |json, it| json.object(|json| fields(json, it)));
    }

    fn open(&mut self, bracket: u8) {
        self.start_value();
        self.bytes.push(bracket);
    }
}
