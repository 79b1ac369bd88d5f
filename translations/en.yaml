# What Home Assistant shows beside the add-on's options.
configuration:
  name:
    name: Display name
    description: Names its topics and entities. For several displays, use lcd2mqtt.yaml in the add-on's folder instead.
  chip:
    name: Chip
    description: Such as tm16c23, ht1621 or ht16k33. With neither chip nor panel, a demo glass is simulated.
  panel:
    name: Panel
    description: A built-in name, or a file in the add-on's folder. Leave it empty to map the glass on the web page.
  bus:
    name: Bus
    description: /dev/i2c-1, /dev/spidev0.0 or gpio. If empty, the chip is simulated.
  address:
    name: I2C address
    description: In hex, such as 3e. If empty, the chip's usual one.
  pins:
    name: GPIO lines
    description: For bus gpio, such as stb=GPIO17,clk=GPIO27,dio=GPIO22.
  devices:
    name: More devices
    description: A bus that the add-on may use beside a Raspberry Pi's own, such as a USB adapter's /dev/i2c-11.
  broker:
    name: Broker
    description: Only for one other than the Mosquitto add-on.
  username:
    name: Broker user name
  password:
    name: Broker password
  log_level:
    name: Log level
