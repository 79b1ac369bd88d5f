# Lets Home Assistant take this repository as a source of add-ons.
name: lcd2mqtt
maintainer: The lcd2mqtt authors
